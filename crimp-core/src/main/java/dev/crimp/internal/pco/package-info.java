/**
 * The parts of the Pco format: chunk metadata, modes, deltas and pages.
 *
 * <p>A latent of any width is held in a {@code long} in <em>signed form</em>: the format's unsigned
 * latent with its top bit flipped. Differences then need no bias, and the order is the signed one
 * that the binning code uses. The writer keeps latents sign-extended; the reader lets the bits
 * above the width hold anything.
 */
@NullMarked
package dev.crimp.internal.pco;

import org.jspecify.annotations.NullMarked;
