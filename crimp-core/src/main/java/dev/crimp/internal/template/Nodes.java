package dev.crimp.internal.template;

import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TypeTree;

/** The nodes of one chunk's type tree, as its encoder has them or its decoder gets them. */
public interface Nodes {
  TypeTree tree();

  int rows(int node);

  /** Returns all the rows of a node that is not nested, with their texts. */
  Column leaf(int node);

  /** Returns {@link Column#offsets} of a nested node. */
  int[] offsets(int node);
}
