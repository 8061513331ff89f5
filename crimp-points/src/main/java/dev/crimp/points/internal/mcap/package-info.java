/**
 * The MCAP container, whose entries every kind of bag is read as and written from. It knows nothing
 * of what messages hold.
 */
@NullMarked
package dev.crimp.points.internal.mcap;

import org.jspecify.annotations.NullMarked;
