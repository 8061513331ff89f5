package dev.crimp.internal.template;

import java.util.ArrayList;
import java.util.Arrays;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import dev.crimp.Mode;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.column.TextsFormat;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.ValueType;
import java.util.BitSet;
/** Stores the texts of a chunk's columns as templates, where that pays; the mirror of {@link TemplateDecoder}. */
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
  private static final int LEAST_DIGITS = 16;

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
      if (columns.get(node).type().valueType() == ValueType.TEXT && columns.get(node).texts().count() > 1) {
        targets.add(node);
      }
    }
    if (targets.stream().noneMatch(node -> isWorthTrying(columns.get(node).texts()))) {
      return coded;
    }
    @Nullable BitSet[] needs = new BitSet[coded.length];
    for (int node = 0; node < coded.length; node++) {
      Column column = columns.get(node);
      needs[node] = SourceCells.haveText(column) && !Texts.holds(column.type()) && varies(column) ? new BitSet() : null;
    }
    targets.sort(Comparator.comparingDouble(node -> meanLength(columns.get(node).texts())));
    Nodes nodes = new Given(tree, columns);
    for (int node : targets) {
      BitSet own = new BitSet();
      coded[node] = isWorthTrying(columns.get(node).texts()) ? encode(nodes, node, needs, own) : null;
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
  private static @Nullable ByteWriter encode(Nodes nodes, int node, @Nullable BitSet[] needs, BitSet own) {
    Texts texts = nodes.leaf(node).texts();
    int[] rows = SourceCells.firstRows(nodes.leaf(node));
    List<Integer> sources = SourceSearch.find(nodes, node, rows, needs);
    Way copies = (some, mode) -> copies(some, nodes, node, sources, Arrays.copyOf(rows, some.count()), mode);
    ByteWriter copied = sources.isEmpty() ? null : ifSmaller(texts, copies, TemplateEncoder::alone, Mode.SMALL);
    if (copied == null) {
      return ifNumerals(texts, Mode.SMALL);
    }
    for (int source : sources) {
      own.or(Objects.requireNonNull(needs[source]));
      own.set(source);
    }
    return copied;
  }

  /** Returns the texts as written in a way, or null if the usual way is about as small. */
  private static @Nullable ByteWriter ifSmaller(Texts texts, Way way, Way usual, Mode mode) {
    int fitting = Arrays.binarySearch(texts.starts(), 0, texts.count(), TRIAL_BYTES);
    int count = Math.min(texts.count(), Math.max(FEWEST_TEXTS, fitting < 0 ? ~fitting : fitting));
    Texts first = new Texts(texts.bytes(), texts.starts(), count);
    ByteWriter tried = way.write(first, Mode.FAST);
    double share = share(tried, usual, first, Mode.FAST);
    if (share >= WORTH || (mode == Mode.FAST && count == texts.count())) {
      return share < WORTH ? tried : null;
    }
    ByteWriter all = way.write(texts, mode);
    boolean sure = share < CLEARLY_SMALLER && (count == texts.count() || keepsPace(all, texts, tried, first));
    return sure || share(all, usual, texts, mode) < WORTH ? all : null;
  }

  /** Returns whether all the texts shrank as the first ones did. */
  private static boolean keepsPace(@Nullable ByteWriter all, Texts texts, @Nullable ByteWriter tried, Texts first) {
    return all != null && tried != null && (long) all.size() * first.size() <= (long) tried.size() * texts.size();
  }

  private static double share(@Nullable ByteWriter written, Way usual, Texts texts, Mode mode) {
    return written == null ? 1 : (double) (written.size() + LEAST_SAVING) / Objects.requireNonNull(usual.write(texts, mode)).size();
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
    int looked = Math.min(texts.size(), TRIAL_BYTES);
    int digits = 0;
    for (int at = 0; at < looked; at++) {
      digits += Tokens.isDigit(texts.bytes()[at]) ? 1 : 0;
    }
    return isWorthTrying(texts) && LEAST_DIGITS * digits >= looked
        ? ifSmaller(texts, TemplateEncoder::numerals, TemplateEncoder::plain, mode)
        : null;
  }

  private static @Nullable ByteWriter numerals(Texts texts, Mode mode) {
    ByteWriter out = new ByteWriter();
    Method.NUMERALS.write(out);
    out.varint(texts.size());
    boolean any = Numerals.write(texts, templates -> append(plain(templates, mode), out), out);
    return any ? out : null;
  }

  private static @Nullable ByteWriter copies(Texts texts, Nodes nodes, int target, List<Integer> sources, int[] rows, Mode mode) {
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
