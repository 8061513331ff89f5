/** Point clouds as packed records, the form in which sensors and ROS deliver them. */
@NullMarked
package dev.crimp.points;

import org.jspecify.annotations.NullMarked;
