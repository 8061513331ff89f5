package dev.crimp.internal.template;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TextsFormat;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stores the texts of a chunk's columns as templates, where that pays; the mirror of {@link
 * TemplateDecoder}.
 */
public final class TemplateEncoder {
  private static final int FEWEST_TEXTS = 16;
  private static final int FEWEST_BYTES = 256;

  /** A trial takes the first texts, up to this size. */
  private static final int TRIAL_BYTES = 1 << 15;

  /** Templates are slower to write and read, so they must stay below this share of the size. */
  private static final double WORTH = 0.95;

  /** Below this share in a trial, the texts are not coded the other way too, to compare. */
  private static final double CLEARLY_SMALLER = 0.75;

  private static final int LEAST_SAVING = 16;

  /** Digits are worth a trial if they are this part of the bytes. */
  private static final int LEAST_DIGITS = 24;

  private TemplateEncoder() {}

  /** One way to write a list. The mode is that of zstd, and is fast in a trial. */
  private interface Way {
    @Nullable ByteWriter write(Texts texts, Mode mode);
  }

  private static final class Given implements Nodes {
    private final TypeTree tree;
    private final List<Column> columns;
    private final Map<Integer, int[]> offsets = new HashMap<>();

    Given(TypeTree tree, List<Column> columns) {
      this.tree = tree;
      this.columns = columns;
    }

    @Override
    public TypeTree tree() {
      return tree;
    }

    @Override
    public int rows(int node) {
      return columns.get(node).rows();
    }

    @Override
    public Column leaf(int node) {
      return columns.get(node);
    }

    @Override
    public int[] offsets(int node) {
      return offsets.computeIfAbsent(node, nested -> columns.get(nested).offsets());
    }
  }

  /** Returns the texts of each node, or null where they are still to be stored plainly. */
  public static @Nullable ByteWriter[] encode(TypeTree tree, List<Column> columns) {
    @Nullable ByteWriter[] coded = new ByteWriter[columns.size()];
    List<Integer> targets = new ArrayList<>();
    for (int node = 0; node < coded.length; node++) {
      if (columns.get(node).type().valueType() == ValueType.TEXT
          && columns.get(node).texts().count() > 1) {
        targets.add(node);
      }
    }
    if (targets.stream().noneMatch(node -> isWorthTrying(columns.get(node).texts()))) {
      return coded;
    }
    @Nullable BitSet[] needs = new BitSet[coded.length];
    for (int node = 0; node < coded.length; node++) {
      Column column = columns.get(node);
      needs[node] =
          SourceCells.haveText(column) && !Texts.holds(column.type()) && varies(column)
              ? new BitSet()
              : null;
    }
    targets.sort(Comparator.comparingDouble(node -> meanLength(columns.get(node).texts())));
    Nodes nodes = new Given(tree, columns);
    for (int node : targets) {
      BitSet own = new BitSet();
      coded[node] =
          isWorthTrying(columns.get(node).texts()) ? encode(nodes, node, needs, own) : null;
      needs[node] = own;
    }
    return coded;
  }

  private static boolean isWorthTrying(Texts texts) {
    return texts.count() >= FEWEST_TEXTS && texts.size() >= FEWEST_BYTES;
  }

  private static boolean varies(Column column) {
    for (int row = 1; row < column.rows(); row++) {
      if (column.values()[row] != column.values()[0]) {
        return true;
      }
    }
    return false;
  }

  private static double meanLength(Texts texts) {
    return (double) texts.size() / texts.count();
  }

  /** Adds to {@code own} the nodes that the result is made of. */
  private static @Nullable ByteWriter encode(
      Nodes nodes, int node, @Nullable BitSet[] needs, BitSet own) {
    Texts texts = nodes.leaf(node).texts();
    int[] rows = SourceCells.firstRows(nodes.leaf(node));
    List<Integer> sources = SourceSearch.find(nodes, node, rows, needs);
    Way copies =
        (some, mode) -> copies(some, nodes, node, sources, Arrays.copyOf(rows, some.count()), mode);
    ByteWriter copied =
        sources.isEmpty()
            ? null
            : ifSmaller(
                texts,
                copies.write(trial(texts), Mode.FAST),
                copies,
                TemplateEncoder::alone,
                Mode.SMALL);
    if (copied == null) {
      return ifNumerals(texts, Mode.SMALL);
    }
    for (int source : sources) {
      own.or(Objects.requireNonNull(needs[source]));
      own.set(source);
    }
    return copied;
  }

  private static Texts trial(Texts texts) {
    int fitting = Arrays.binarySearch(texts.starts(), 0, texts.count(), TRIAL_BYTES);
    int count = Math.max(FEWEST_TEXTS, fitting < 0 ? ~fitting : fitting);
    return new Texts(texts.bytes(), texts.starts(), Math.min(texts.count(), count));
  }

  /**
   * Returns the texts as written in a way that was tried, or null if the usual one is about as
   * small.
   */
  private static @Nullable ByteWriter ifSmaller(
      Texts texts, @Nullable ByteWriter tried, Way way, Way usual, Mode mode) {
    Texts first = trial(texts);
    if (tried == null) {
      return null;
    }
    double share = share(tried, usual, first, Mode.FAST);
    if (share >= WORTH || (mode == Mode.FAST && first.count() == texts.count())) {
      return share < WORTH ? tried : null;
    }
    ByteWriter all = way.write(texts, mode);
    if (all == null) {
      return null;
    }
    double growth = (double) all.size() * first.size() / ((double) tried.size() * texts.size());
    return share * Math.max(1, growth) < CLEARLY_SMALLER || share(all, usual, texts, mode) < WORTH
        ? all
        : null;
  }

  private static double share(ByteWriter written, Way usual, Texts texts, Mode mode) {
    return (double) (written.size() + LEAST_SAVING)
        / Objects.requireNonNull(usual.write(texts, mode)).size();
  }

  private static ByteWriter plain(Texts texts, Mode mode) {
    ByteWriter out = new ByteWriter();
    Method.PLAIN.write(out);
    TextsFormat.write(texts, mode, out);
    return out;
  }

  /** Writes texts in the best way that takes no other column. */
  private static ByteWriter alone(Texts texts, Mode mode) {
    ByteWriter numerals = ifNumerals(texts, mode);
    return numerals != null ? numerals : plain(texts, mode);
  }

  private static @Nullable ByteWriter ifNumerals(Texts texts, Mode mode) {
    Texts first = trial(texts);
    int digits = 0;
    for (int at = 0; at < first.size(); at++) {
      digits += Tokens.isDigit(first.bytes()[at]) ? 1 : 0;
    }
    if (!isWorthTrying(texts) || digits < first.size() / LEAST_DIGITS) {
      return null;
    }
    ByteWriter apart = numerals(first, false, Mode.FAST);
    ByteWriter pooled = numerals(first, true, Mode.FAST);
    boolean pools = pooled != null && (apart == null || pooled.size() < WORTH * apart.size());
    Way way = (some, level) -> numerals(some, pools, level);
    return ifSmaller(texts, pools ? pooled : apart, way, TemplateEncoder::plain, mode);
  }

  private static @Nullable ByteWriter numerals(Texts texts, boolean pools, Mode mode) {
    ByteWriter out = new ByteWriter();
    Method.NUMERALS.write(out);
    out.varint(texts.size());
    boolean any =
        Numerals.write(texts, pools, templates -> append(plain(templates, mode), out), out);
    return any ? out : null;
  }

  private static @Nullable ByteWriter copies(
      Texts texts, Nodes nodes, int target, List<Integer> sources, int[] rows, Mode mode) {
    if (Forms.find(texts.bytes(), Copies.MARK, 0, texts.size()) < texts.size()) {
      return null;
    }
    ByteWriter out = new ByteWriter();
    Method.COPIES.write(out);
    out.u8(sources.size());
    List<SourceCells> cells = new ArrayList<>();
    for (int source : sources) {
      out.signedVarint((long) source - target);
      cells.add(SourceCells.of(nodes, source, target, rows));
    }
    out.varint(texts.size());
    append(alone(Copies.find(texts, cells).write(out).templates(), mode), out);
    return out;
  }

  private static void append(ByteWriter part, ByteWriter out) {
    out.bytes(part.array(), 0, part.size());
  }
}
