/** What all point-cloud files share: a header, points as records or lines, and other bytes. */
@NullMarked
package dev.crimp.points.internal.file;

import org.jspecify.annotations.NullMarked;
