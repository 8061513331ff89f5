/**
 * Sequences of numbers to bytes and back. A sequence is stored as a chain of steps: transforms that
 * turn values into small integers, then a leaf that packs them.
 */
@NullMarked
package dev.crimp.internal.codec;

import org.jspecify.annotations.NullMarked;
