/**
 * A fuzz target for each parser. Whatever the bytes, the outcome is the right data or a {@link
 * dev.crimp.CrimpException}.
 */
@NullMarked
package dev.crimp.fuzz;

import org.jspecify.annotations.NullMarked;
