/** Sinks that write nothing: they count a table, or compare it with another. */
@NullMarked
package dev.crimp.internal.compare;

import org.jspecify.annotations.NullMarked;
