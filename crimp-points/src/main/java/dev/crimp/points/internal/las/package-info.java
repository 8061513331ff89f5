/** LAS 1.0 to 1.4, and the reading of LAZ. */
@NullMarked
package dev.crimp.points.internal.las;

import org.jspecify.annotations.NullMarked;
