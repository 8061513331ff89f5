/** What the fields of points and voxels mean, and how each kind of file says it. */
@NullMarked
package dev.crimp.internal.role;

import org.jspecify.annotations.NullMarked;
