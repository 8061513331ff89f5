/** Timed, checked round trips in memory. */
@NullMarked
package dev.crimp.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
