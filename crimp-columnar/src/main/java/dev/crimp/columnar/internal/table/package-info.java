/** What Parquet and Arrow share: cutting groups of rows into batches, and the stored layout. */
@NullMarked
package dev.crimp.columnar.internal.table;

import org.jspecify.annotations.NullMarked;
