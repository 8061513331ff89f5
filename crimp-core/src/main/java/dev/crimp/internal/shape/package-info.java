/**
 * Blocks with a shape: arrays, the numbers of a wide table, and lists of constant length. Each cell
 * is predicted from its neighbours along the axes, with weights that the encoder fits. {@link
 * dev.crimp.internal.shape.BlockEncoder} tries the layouts; the decoder needs no shape, only lags.
 */
@NullMarked
package dev.crimp.internal.shape;

import org.jspecify.annotations.NullMarked;
