/** Arrow IPC files and streams. The messages are built and parsed by arrow-format. */
@NullMarked
package dev.crimp.columnar.internal.arrow;

import org.jspecify.annotations.NullMarked;
