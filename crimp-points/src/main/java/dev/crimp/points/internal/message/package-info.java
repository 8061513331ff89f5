/** ROS messages as rows of a table: their definitions, and their bytes to columns and back. */
@NullMarked
package dev.crimp.points.internal.message;

import org.jspecify.annotations.NullMarked;
