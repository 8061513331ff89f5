/**
 * The {@code .crimp} format as programs use it, and the types that every format shares. Packages
 * named {@code internal} are not part of the API.
 */
@NullMarked
package dev.crimp;

import org.jspecify.annotations.NullMarked;
