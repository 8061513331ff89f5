package dev.crimp.internal.pack;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.io.FileException;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a first reading has shown of an entry. Only a content that reads to its end is stored as a
 * table, so nothing that is written has to be taken back.
 *
 * @param schema null if it has no content
 * @param batches all of them, or null if they are too many for one group and are read again
 * @param weight that of the entry and the batches that are here
 * @param fault why it is no table after all, or empty
 */
record Survey(
    Item item,
    Head head,
    @Nullable Schema schema,
    boolean asBytes,
    @Nullable List<Batch> batches,
    long weight,
    String fault) {
  /**
   * The weight of a group: two million cells of tables, four million of clouds, or 8 MB of text.
   */
  static final long GROUP = 1 << 24;

  /** What a row of the main table, and each column of a batch, weigh beside their values. */
  private static final int OVERHEAD = 256;

  static Survey of(Item item) throws IOException {
    if (!item.label().hasContent()) {
      Head head = new Head(item.label(), new byte[0], 0, 0);
      return new Survey(item, head, null, false, List.of(), weigh(head), "");
    }
    String fault = "";
    try (Item.Content table = item.table()) {
      if (table != null) {
        return read(item, table.source(), false, "");
      }
    } catch (InterruptedIOException | FileException e) {
      throw e;
    } catch (IOException | UncheckedIOException | CrimpException | OptionException e) {
      fault = Objects.requireNonNullElse(e.getMessage(), "it is cut short");
    }
    try (Item.Content bytes = item.bytes()) {
      return read(item, bytes.source(), true, fault);
    }
  }

  private static Survey read(Item item, TableSource source, boolean asBytes, String fault)
      throws IOException {
    Schema schema = source.schema();
    List<Batch> held = new ArrayList<>();
    long weight = 0;
    long rows = 0;
    int pieces = 0;
    for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
      Supplier<Batch> work = task;
      pieces++;
      if (weight > GROUP) {
        held.clear();
        rows += BatchMemory.recycling(() -> work.get().rows());
      } else {
        Batch batch = work.get();
        held.add(batch);
        rows += batch.rows();
        weight += weigh(batch, schema.kind());
      }
    }
    if (!source.warnings().isEmpty()) {
      throw new CrimpException(source.warnings().get(0));
    }
    Head head = new Head(item.label(), Head.content(source), rows, pieces);
    return weight > GROUP
        ? new Survey(item, head, schema, asBytes, null, weigh(head), fault)
        : new Survey(item, head, schema, asBytes, held, weigh(head) + weight, fault);
  }

  private static long weigh(Head head) {
    Label label = head.label();
    return OVERHEAD
        + 2L * (label.name().length() + label.target().length() + head.content().length);
  }

  private static long weigh(Batch batch, DataKind kind) {
    long weight = 2L * batch.sideData().length;
    for (Column node : TypeTree.nodes(batch.columns())) {
      weight += OVERHEAD + (kind == DataKind.POINTS ? 4L : 8L) * node.rows();
      weight += 2L * node.texts().size();
      Spelling spelling = node.spelling();
      weight +=
          spelling == null ? 0 : 8L * spelling.rows().length + 2L * spelling.literals().size();
    }
    return weight;
  }

  /** Opens the content as it was read. */
  Item.Content reopen() throws IOException {
    Item.Content content = asBytes ? item.bytes() : item.table();
    if (content == null) {
      throw changed();
    }
    return content;
  }

  FileException changed() {
    return new FileException(
        head.label().name(),
        "it changed while it was read; try again when nothing writes to it",
        null);
  }
}
