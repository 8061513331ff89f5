/** Run-length, delta and bit-packing layers over integers, in the layout of nvCOMP 2.2. */
@NullMarked
package dev.crimp.cascaded;

import org.jspecify.annotations.NullMarked;
