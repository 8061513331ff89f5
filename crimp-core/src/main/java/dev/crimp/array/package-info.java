/** Arrays of several dimensions in the {@code .crimp} format, which can be read a box at a time. */
@NullMarked
package dev.crimp.array;

import org.jspecify.annotations.NullMarked;
