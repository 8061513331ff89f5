/** The Pco format for columns of numbers: every version is read, and the current one written. */
@NullMarked
package dev.crimp.pco;

import org.jspecify.annotations.NullMarked;
