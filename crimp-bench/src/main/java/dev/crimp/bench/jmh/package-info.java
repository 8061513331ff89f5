/** JMH benchmarks of the kernels and the integer formats, scalar beside vector. */
@NullMarked
package dev.crimp.bench.jmh;

import org.jspecify.annotations.NullMarked;
