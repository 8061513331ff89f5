/** What an input may ask of us, and the one way to allocate for a size that it states. */
@NullMarked
package dev.crimp.internal.limit;

import org.jspecify.annotations.NullMarked;
