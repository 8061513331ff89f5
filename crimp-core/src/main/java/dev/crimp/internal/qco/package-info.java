/**
 * Both layouts of q_compress. A number is coded as the Huffman code of a range and an offset inside
 * it. Numbers of every type are held as "keys": longs whose signed order is the format's order.
 */
@NullMarked
package dev.crimp.internal.qco;

import org.jspecify.annotations.NullMarked;
