/**
 * Voxel models in {@code .crimp}: occupancy coded level by level, and colours from neighbours. It
 * is in the core so that every reader of the format can decode them.
 */
@NullMarked
package dev.crimp.internal.voxel;

import org.jspecify.annotations.NullMarked;
