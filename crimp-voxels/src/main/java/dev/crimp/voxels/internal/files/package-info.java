/**
 * The plain voxel files: VOX, binvox, QB, QEF, CUB and VL32. {@link
 * dev.crimp.voxels.internal.files.VoxelFiles} reads them, and {@link
 * dev.crimp.voxels.internal.files.VoxelFormat} lists them.
 */
@NullMarked
package dev.crimp.voxels.internal.files;

import org.jspecify.annotations.NullMarked;
