/** Cloudini streams as tables. The format itself is in {@link dev.crimp.cloudini}. */
@NullMarked
package dev.crimp.points.internal.cloudini;

import org.jspecify.annotations.NullMarked;
