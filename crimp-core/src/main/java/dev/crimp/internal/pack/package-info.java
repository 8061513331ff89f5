/**
 * Many files as one table of pieces, whose rows are in streams: a packed folder, or an npz file.
 */
@NullMarked
package dev.crimp.internal.pack;

import org.jspecify.annotations.NullMarked;
