/** One chunk of one column to bytes and back: its type, nulls, texts, values and spelling. */
@NullMarked
package dev.crimp.internal.column;

import org.jspecify.annotations.NullMarked;
