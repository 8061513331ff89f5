/** Quantile compression of one array of numbers, in both layouts of q_compress. */
@NullMarked
package dev.crimp.qco;

import org.jspecify.annotations.NullMarked;
