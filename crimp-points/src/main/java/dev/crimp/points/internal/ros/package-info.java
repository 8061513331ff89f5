/** ROS 2 point-cloud messages, and bags of them: as tables, in Cloudini and in our own codec. */
@NullMarked
package dev.crimp.points.internal.ros;

import org.jspecify.annotations.NullMarked;
