/** The process's streams and files: inputs, atomic outputs, progress and failures. */
@NullMarked
package dev.crimp.cli.internal.io;

import org.jspecify.annotations.NullMarked;
