/**
 * Point clouds in {@code .crimp}: the neighbours of a point, and predictions from them and from
 * other fields. It is in the core so that every reader of the format can decode clouds.
 */
@NullMarked
package dev.crimp.internal.cloud;

import org.jspecify.annotations.NullMarked;
