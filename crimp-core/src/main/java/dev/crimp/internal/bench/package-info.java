/** Times the formats on a table in memory. */
@NullMarked
package dev.crimp.internal.bench;

import org.jspecify.annotations.NullMarked;
