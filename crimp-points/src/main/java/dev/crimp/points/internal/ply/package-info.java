/** PLY files: vertices as points, and every other element kept beside them. */
@NullMarked
package dev.crimp.points.internal.ply;

import org.jspecify.annotations.NullMarked;
