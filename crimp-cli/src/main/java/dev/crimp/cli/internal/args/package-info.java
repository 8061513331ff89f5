/** The options of the command line, and their checked values. */
@NullMarked
package dev.crimp.cli.internal.args;

import org.jspecify.annotations.NullMarked;
