/** The FLVC format: a sparse voxel octree in one zlib stream. */
@NullMarked
package dev.crimp.flvc;

import org.jspecify.annotations.NullMarked;
