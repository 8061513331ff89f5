/** The Spark data source named {@code crimp}. */
@NullMarked
package dev.crimp.spark;

import org.jspecify.annotations.NullMarked;
