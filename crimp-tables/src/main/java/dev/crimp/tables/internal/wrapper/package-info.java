/** The general compressors, other than gzip, that a plain file may be inside. */
@NullMarked
package dev.crimp.tables.internal.wrapper;

import org.jspecify.annotations.NullMarked;
