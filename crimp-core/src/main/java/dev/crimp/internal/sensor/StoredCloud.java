package dev.crimp.internal.sensor;

import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import java.util.function.IntFunction;

/**
 * What a model's decoder may know of its chunk.
 *
 * @param words decodes another column if need be, and refuses a circle of references
 */
public record StoredCloud(
    int rows, int columns, Axes axes, IntFunction<ValueType> types, IntFunction<long[]> words) {}
