/** The saved figures of a run, and the tables and charts drawn from them. */
@NullMarked
package dev.crimp.bench.results;

import org.jspecify.annotations.NullMarked;
