package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bag as a table of its entries, in batches of a few megabytes. */
public final class BagSource implements TableSource {
  public static final String KIND = "mcap";

  private static final int MAX_ROWS = 1 << 16;

  private final String kind;
  private final Entries entries;
  private final Catalog catalog = new Catalog();

  /** Takes the name of the kind of bag, which becomes the origin. */
  public BagSource(String kind, Entries entries) {
    this.kind = kind;
    this.entries = entries;
  }

  /** Returns whether a table is a whole bag. */
  public static boolean isBag(Schema schema) {
    return Kinds.restorerOf(schema) instanceof BagKind;
  }

  @Override
  public Schema schema() {
    return new Schema(DataKind.TABLE, BagBatch.FIELDS, new Origin(kind, new byte[0]));
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    List<BagRow> rows = new ArrayList<>();
    for (long size = 0; size < BagBatch.FULL_SIZE && rows.size() < MAX_ROWS; ) {
      Entry entry = entries.next();
      if (entry == null) {
        break;
      }
      catalog.add(entry);
      CloudType type =
          entry.opcode() == Mcap.MESSAGE
              ? CloudType.of(catalog.channel(entry.channel()), catalog)
              : null;
      rows.add(new BagRow(entry, BagRow.Payload.of(type)));
      size += entry.data().length + (type == CloudType.COMPRESSED ? expandedSize(entry) : 0);
    }
    return rows.isEmpty() ? null : () -> BagBatch.of(rows);
  }

  @Override
  public List<String> warnings() {
    return entries.warnings();
  }

  /** A few bytes of Cloudini can stand for megabytes of points, and a batch must hold those. */
  private static long expandedSize(Entry entry) {
    try {
      CloudHead head = CloudHead.read(new CdrReader(entry.data()));
      return (long)
          Math.min(BagBatch.FULL_SIZE, (double) head.width() * head.height() * head.pointStep());
    } catch (CrimpException neverExpanded) {
      return 0;
    }
  }
}
