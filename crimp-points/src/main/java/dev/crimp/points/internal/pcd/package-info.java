/** PCD, the Point Cloud Library's files: ascii, binary and binary_compressed. */
@NullMarked
package dev.crimp.points.internal.pcd;

import org.jspecify.annotations.NullMarked;
