/** Bit packing of unsigned 32-bit integers in blocks of 128, as packsimd writes it. */
@NullMarked
package dev.crimp.bp128;

import org.jspecify.annotations.NullMarked;
