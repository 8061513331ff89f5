/** The engine: it recognises a file, and restores, converts, describes or verifies it. */
@NullMarked
package dev.crimp.internal.convert;

import org.jspecify.annotations.NullMarked;
