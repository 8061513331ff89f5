/** The header, octree and lane blocks of FLVC. Not part of the public API. */
@NullMarked
package dev.crimp.flvc.internal;

import org.jspecify.annotations.NullMarked;
