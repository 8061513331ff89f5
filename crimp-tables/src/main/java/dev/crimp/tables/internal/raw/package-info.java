/** Arrays of fixed-size values with no header, and exact casts between number types. */
@NullMarked
package dev.crimp.tables.internal.raw;

import org.jspecify.annotations.NullMarked;
