/** FLVC as a kind of file. */
@NullMarked
package dev.crimp.flvc.internal.kind;

import org.jspecify.annotations.NullMarked;
