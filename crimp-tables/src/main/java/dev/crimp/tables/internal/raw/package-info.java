/** Arrays of fixed-size values with no header. */
@NullMarked
package dev.crimp.tables.internal.raw;

import org.jspecify.annotations.NullMarked;
