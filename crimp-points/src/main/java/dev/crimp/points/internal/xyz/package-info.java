/** XYZ and PTS: a line of numbers for each point. */
@NullMarked
package dev.crimp.points.internal.xyz;

import org.jspecify.annotations.NullMarked;
