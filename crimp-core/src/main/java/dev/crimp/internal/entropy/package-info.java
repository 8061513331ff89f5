/** Quantile bins and table-based ANS: the entropy coding that the small mode, Pco and qco share. */
@NullMarked
package dev.crimp.internal.entropy;

import org.jspecify.annotations.NullMarked;
