/** What a kind of file implements. {@link dev.crimp.internal.spi.Kinds} finds them. */
@NullMarked
package dev.crimp.internal.spi;

import org.jspecify.annotations.NullMarked;
