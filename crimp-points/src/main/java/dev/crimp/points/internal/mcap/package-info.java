/** The MCAP container, read and written front to back. It knows nothing of what messages hold. */
@NullMarked
package dev.crimp.points.internal.mcap;

import org.jspecify.annotations.NullMarked;
