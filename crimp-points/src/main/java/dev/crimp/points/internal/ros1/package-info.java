/** The container of ROS 1, format 2.0, read as MCAP's entries and written from them. */
@NullMarked
package dev.crimp.points.internal.ros1;

import org.jspecify.annotations.NullMarked;
