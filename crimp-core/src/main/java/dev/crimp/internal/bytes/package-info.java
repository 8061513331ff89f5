/** Little-endian loads and stores, a growing byte buffer and a bounds-checked cursor. */
@NullMarked
package dev.crimp.internal.bytes;

import org.jspecify.annotations.NullMarked;
