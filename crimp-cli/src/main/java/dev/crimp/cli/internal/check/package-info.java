/** Sinks that write nothing: they count a table, or compare it with another. */
@NullMarked
package dev.crimp.cli.internal.check;

import org.jspecify.annotations.NullMarked;
