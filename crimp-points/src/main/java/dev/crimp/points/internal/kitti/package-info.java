/** KITTI and nuScenes scans: records of floats with no header. */
@NullMarked
package dev.crimp.points.internal.kitti;

import org.jspecify.annotations.NullMarked;
