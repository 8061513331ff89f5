package dev.crimp.points.internal.ros;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Scope;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Rosbag2;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a bag whose messages rosbag2 may have compressed one by one, with those expanded.
 * A layout entry stands wherever that starts or stops. No message in CDR starts as zstd does, so
 * this needs no {@code metadata.yaml}.
 */
final class ZstdMessages implements Entries {
  private static final int MAGIC = 0xFD2FB528;

  /** rosbag2's own. */
  private static final int LEVEL = 1;

  private final Entries stored;
  private final boolean expands;
  private final Catalog catalog = new Catalog();
  private @Nullable Entry waiting;
  private boolean compressed;

  /** Unless it {@code expands} them, it only makes a note of such messages. */
  ZstdMessages(Entries stored, boolean expands) {
    this.stored = stored;
    this.expands = expands;
  }

  @Override
  public @Nullable Entry next() throws IOException {
    Entry entry = waiting;
    waiting = null;
    if (entry != null || (entry = stored.next()) == null) {
      return entry;
    }
    catalog.add(entry);
    if (!expands || entry.opcode() != Mcap.MESSAGE) {
      compressed |= isCompressed(entry, catalog);
      return entry;
    }
    byte[] data = isCompressed(entry, catalog) ? expanded(entry.data()) : null;
    Entry message = data == null ? entry : entry.withData(data);
    if (compressed == (data != null)) {
      return message;
    }
    compressed = !compressed;
    waiting = message;
    return Layout.ZSTD_MESSAGES.entry(out -> out.u8(compressed ? 1 : 0));
  }

  private static boolean isCompressed(Entry entry, Catalog catalog) {
    return entry.opcode() == Mcap.MESSAGE
        && entry.data().length >= Integer.BYTES
        && LittleEndian.getInt(entry.data(), 0) == MAGIC
        && catalog.channel(entry.channel()).encoding().equals(Rosbag2.ENCODING);
  }

  /** Returns null for bytes that are no whole frame, or hold more than a message may. */
  private static byte @Nullable [] expanded(byte[] frame) {
    try (InputStream in =
        new ZstdInputStreamNoFinalizer(
            new ByteArrayInputStream(frame), RecyclingBufferPool.INSTANCE)) {
      byte[] data = in.readNBytes(Mcap.maxRecordSize());
      return in.read() < 0 ? data : null;
    } catch (IOException noFrame) {
      return null;
    }
  }

  /**
   * Returns an entry as it is in a bag whose messages are not compressed, or null if it has no
   * place there. That is what a bag becomes where no {@code metadata.yaml} would say otherwise.
   */
  static @Nullable Entry plain(Entry entry, Catalog catalog) {
    if (entry.opcode() == Mcap.METADATA) {
      return entry.withData(BagMetadata.inRecord(entry.data(), BagMetadata::withPlainMessages));
    } else if (isCompressed(entry, catalog)) {
      byte[] data = expanded(entry.data());
      return data == null ? entry : entry.withData(data);
    }
    return switchOf(entry) == null ? entry : null;
  }

  private static @Nullable ByteReader switchOf(Entry entry) {
    ByteReader data = entry.opcode() == Mcap.LAYOUT ? new ByteReader(entry.data()) : null;
    return data != null && Layout.read(data) == Layout.ZSTD_MESSAGES ? data : null;
  }

  /** Returns a writer that compresses the messages again that were so. */
  static EntryWriter writer(EntryWriter out) {
    return new EntryWriter() {
      private boolean compresses;

      @Override
      public void write(Entry entry) throws IOException {
        ByteReader change = switchOf(entry);
        if (change != null) {
          compresses = change.u8() != 0;
        } else if (compresses && entry.opcode() == Mcap.MESSAGE) {
          out.write(entry.withData(Zstd.compress(entry.data(), LEVEL)));
        } else {
          out.write(entry);
        }
      }

      @Override
      public void finish() throws IOException {
        out.finish();
      }

      @Override
      public List<String> warnings() {
        return out.warnings();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  @Override
  public List<String> warnings() {
    return stored.warnings();
  }

  @Override
  public List<String> ignored() {
    return stored.ignored();
  }

  @Override
  public List<String> damage() {
    return stored.damage();
  }

  @Override
  public List<String> notes() {
    return expands || !compressed
        ? stored.notes()
        : List.of(
            "its messages are compressed one by one, and are kept so; "
                + Scope.option("repack")
                + " stores what they hold, and compresses them anew when they are restored");
  }
}
