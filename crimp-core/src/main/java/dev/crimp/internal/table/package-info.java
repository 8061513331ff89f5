/** Tables in memory, and the ordered parallel pipeline that moves them from a source to a sink. */
@NullMarked
package dev.crimp.internal.table;

import org.jspecify.annotations.NullMarked;
