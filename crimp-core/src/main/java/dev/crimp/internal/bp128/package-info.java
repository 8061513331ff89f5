/** The header of a BP128 stream, for the codec and its kind of file. */
@NullMarked
package dev.crimp.internal.bp128;

import org.jspecify.annotations.NullMarked;
