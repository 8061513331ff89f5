package dev.crimp.internal.column;

import java.util.List;

/**
 * How the values of a column's chunk are stored. A codec's place here is its number in files; 5 is
 * {@link ColumnEncoder#TEMPLATES}.
 */
public enum Codec {
  /** On their own, as a {@link dev.crimp.internal.codec.Sequence}. */
  CHAIN,
  /** As part of a cloud, whose columns may depend on each other. */
  CLOUD,
  /** As part of a voxel model; one column may hold the next ones too. */
  VOXEL,
  /** Through a relation to other columns of a table. */
  RELATION,
  /** As part of a block with a shape; its first column holds the others, and all their nulls. */
  SHAPED;

  static final List<Codec> BY_NUMBER = List.of(values());

  boolean takesNulls() {
    return this == CHAIN || this == RELATION;
  }
}
