/** The table of formats and file kinds, with one adapter for each. */
@NullMarked
package dev.crimp.cli.internal.kind;

import org.jspecify.annotations.NullMarked;
