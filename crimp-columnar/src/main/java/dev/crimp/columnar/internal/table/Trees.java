package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lists the nodes of any trees in the order of {@link TypeTree}, and walks types within bounds. */
public final class Trees {
  private Trees() {}

  public static <T> List<T> nodes(List<T> roots, Function<T, List<T>> children) {
    List<T> nodes = new ArrayList<>(roots);
    for (int node = 0; node < nodes.size(); node++) {
      nodes.addAll(children.apply(nodes.get(node)));
    }
    return nodes;
  }

  /** Refuses a node that has too many others above it. */
  public static void checkDepth(int depth) {

    if (depth > TypeFormat.MAX_DEPTH) {
      throw new CrimpException(
          "a field is nested over " + TypeFormat.MAX_DEPTH + " deep, which no table holds");
    }
    Limits.check(Limit.NESTING, depth, "the depth of a field");
  }
}
