package dev.crimp.internal.template;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.TextsFormat;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Fills in the texts of one chunk's columns, each once; the mirror of {@link TemplateEncoder}. One
 * thread only.
 */
public final class TemplateDecoder {
  private final Nodes nodes;
  private final Map<Integer, Texts> filled = new HashMap<>();
  private final Set<Integer> underWay = new HashSet<>();

  public TemplateDecoder(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Takes the node's templates, and the way to get all its rows with blank texts. */
  public Texts texts(int node, ByteReader in, Supplier<Column> words) {
    Texts texts = filled.get(node);
    if (texts == null) {
      if (underWay.size() > SourceSearch.MAX_NEEDED || !underWay.add(node)) {
        throw in.damaged("texts are copied from each other in a circle");
      }
      try {
        texts = read(node, in, words.get());
      } finally {
        underWay.remove(node);
      }
      in.expectEnd("the templates of a column");
      filled.put(node, texts);
    }
    return texts;
  }

  private Texts read(int node, ByteReader in, Column words) {
    int count = words.texts().count();
    if (Method.COPIES.readAtMost(in.duplicate()) != Method.COPIES) {
      return list(in, count, Method.NUMERALS);
    }
    int[] rows = SourceCells.firstRows(words);
    List<SourceCells> cells = new ArrayList<>();
    for (int source : sources(node, in)) {
      cells.add(SourceCells.of(nodes, source, node, rows));
    }
    Filling out = new Filling(in, count);
    return Copies.fill(
        Forms.read(in, count, listed -> list(in, listed, Method.NUMERALS)), cells, out);
  }

  /** Reads the method, which is that of copies, and the nodes that they are from. */
  private int[] sources(int node, ByteReader in) {
    in.u8();
    int[] sources = new int[in.count("the count of columns that are copied", Copies.MAX_SOURCES)];
    for (int i = 0; i < sources.length; i++) {
      long source = node + in.signedVarint();
      if (source < 0
          || source >= nodes.tree().size()
          || !SourceCells.areBeside(nodes, (int) source, node)) {
        throw in.damaged("texts are copied from a column that is not beside them");
      }
      sources[i] = (int) source;
    }
    return sources;
  }

  private static Texts list(ByteReader in, int count, Method latest) {
    if (latest.readAtMost(in) == Method.NUMERALS) {
      Filling out = new Filling(in, count);
      return new NumeralReader(Forms.read(in, count, listed -> list(in, listed, Method.PLAIN)), in)
          .fill(out);
    }
    Texts texts = TextsFormat.read(in);
    if (texts.count() != count) {
      throw in.damaged("the templates do not match their stated count");
    }
    return texts;
  }

  /** Returns how a node's texts are stored, for {@code crimp info}. */
  public String describe(int node, ByteReader in) {
    if (Method.COPIES.readAtMost(in.duplicate()) != Method.COPIES) {
      return "numerals";
    }
    return Arrays.stream(sources(node, in))
        .mapToObj(nodes.tree()::path)
        .collect(Collectors.joining(", ", "copies(", ")"));
  }
}
