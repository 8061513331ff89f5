/** Records of fixed-size values, exact casts between number types, and bytes that must wait. */
@NullMarked
package dev.crimp.internal.record;

import org.jspecify.annotations.NullMarked;
