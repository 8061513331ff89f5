/**
 * Where the public tables meet the internal ones: selecting, filtering, and cutting into chunks.
 */
@NullMarked
package dev.crimp.internal.scan;

import org.jspecify.annotations.NullMarked;
