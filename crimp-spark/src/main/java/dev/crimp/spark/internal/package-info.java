/**
 * Fits the container into Spark's file sources, which list folders, cut files into splits and
 * commit output. Paths are read as a V2 table; writes, catalog tables and streams go through the V1
 * file format, as Spark has it for every file source. Both read with the same {@code SplitReader}.
 */
@NullMarked
package dev.crimp.spark.internal;

import org.jspecify.annotations.NullMarked;
