/** The entry point of the {@code crimp} command. */
@NullMarked
package dev.crimp.cli;

import org.jspecify.annotations.NullMarked;
