/** Batches to and from Arrow Java's vectors, for programs that bring {@code arrow-vector}. */
@NullMarked
package dev.crimp.columnar;

import org.jspecify.annotations.NullMarked;
