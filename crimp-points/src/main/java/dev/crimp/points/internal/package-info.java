/** Point clouds as tables: one column for each field, and one row for each point. */
@NullMarked
package dev.crimp.points.internal;

import org.jspecify.annotations.NullMarked;
