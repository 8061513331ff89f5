/** Sparse voxel models. */
@NullMarked
package dev.crimp.voxels;

import org.jspecify.annotations.NullMarked;
