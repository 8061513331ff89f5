/** Parquet files of flat columns, a page at a time, on parquet-java's structures and packers. */
@NullMarked
package dev.crimp.columnar.internal.parquet;

import org.jspecify.annotations.NullMarked;
