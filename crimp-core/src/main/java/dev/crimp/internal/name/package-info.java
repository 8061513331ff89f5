/** Finds what a name that a user typed stands for, or is nearest to. */
@NullMarked
package dev.crimp.internal.name;

import org.jspecify.annotations.NullMarked;
