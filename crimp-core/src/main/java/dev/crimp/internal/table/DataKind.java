package dev.crimp.internal.table;

/** What the rows of a table stand for. */
public enum DataKind {
  TABLE,
  POINTS,
  VOXELS
}
