/**
 * The size and speed report on a corpus, beside the peers. docs/benchmarks.md says how to run it.
 */
@NullMarked
package dev.crimp.bench;

import org.jspecify.annotations.NullMarked;
