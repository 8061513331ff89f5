package dev.crimp.points.internal.mcap;

import org.jspecify.annotations.Nullable;

/**
 * How a file of a bag is read.
 *
 * @param salvages whether damage is stepped over, and not thrown
 * @param exact whether the entries are to tell all that the very bytes depend on
 * @param cut what is wanted, if not all; a reader leaves out what it cheaply can of the rest
 */
public record Reading(boolean salvages, boolean exact, @Nullable Cut cut) {
  public static final Reading WHOLE = new Reading(false, false, null);
  public static final Reading EXACT = new Reading(false, true, null);
}
