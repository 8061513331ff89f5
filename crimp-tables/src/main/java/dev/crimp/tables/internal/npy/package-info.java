/**
 * NumPy's {@code .npy} files: read as tables, restored byte for byte, and written from any table.
 */
@NullMarked
package dev.crimp.tables.internal.npy;

import org.jspecify.annotations.NullMarked;
