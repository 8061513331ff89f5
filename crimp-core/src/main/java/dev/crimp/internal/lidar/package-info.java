/**
 * The model of a spinning lidar. {@code SweepCoder} and what it uses define the bytes; {@code
 * Fitting} and its searches only choose them.
 */
@NullMarked
package dev.crimp.internal.lidar;

import org.jspecify.annotations.NullMarked;
