/** The hot loops. Each has a scalar and a Vector API form that give the same bytes. */
@NullMarked
package dev.crimp.internal.kernel;

import org.jspecify.annotations.NullMarked;
