/** A Cloudini stream as a kind of file, alone or in a ROS 2 message. */
@NullMarked
package dev.crimp.points.internal.cldn;

import org.jspecify.annotations.NullMarked;
