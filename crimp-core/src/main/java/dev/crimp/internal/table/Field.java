package dev.crimp.internal.table;

import dev.crimp.ColumnType;

/** A column's name and the type that a reader sees. Names may be empty and may repeat. */
public record Field(String name, ColumnType type) {}
