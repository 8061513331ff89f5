/** The arrays behind a voxel model, and its bridge to tables. Not part of the public API. */
@NullMarked
package dev.crimp.voxels.internal;

import org.jspecify.annotations.NullMarked;
