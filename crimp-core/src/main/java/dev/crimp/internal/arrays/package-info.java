/** The outside formats that hold one array, as kinds of file. */
@NullMarked
package dev.crimp.internal.arrays;

import org.jspecify.annotations.NullMarked;
