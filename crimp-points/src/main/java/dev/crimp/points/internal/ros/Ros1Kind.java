package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.compare.SameBytes;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.mcap.ChunkedReader;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Reading;
import dev.crimp.points.internal.ros1.Ros1;
import dev.crimp.points.internal.ros1.Ros1Index;
import dev.crimp.points.internal.ros1.Ros1Reader;
import dev.crimp.points.internal.ros1.Ros1Restorer;
import dev.crimp.points.internal.ros1.Ros1Writer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A bag of ROS 1. */
public final class Ros1Kind extends BagKind {
  public Ros1Kind() {
    super("bag", Set.of(Trait.IN_PIECES, Trait.MAY_BE_COMPRESSED));
  }

  @Override
  public boolean matches(byte[] head) {
    return Ros1.matches(head);
  }

  /** Other formats have this extension too. */
  @Override
  public boolean claims(Clues clues) {
    return false;
  }

  @Override
  Entries entries(Source file, Reading reading) throws IOException {
    if (!file.canSeek() && !reading.salvages()) {
      return file.closeLater(
          new Ros1Reader(file.stream(), Long.MAX_VALUE, reading, Ros1Index.NONE));
    }
    RandomInput bytes = random(file);
    return file.closeLater(
        new Ros1Reader(
            reading.cut() == null ? file.stream() : bytes.stream(0),
            reading.salvages() ? ChunkedReader.writtenSize(bytes) : Long.MAX_VALUE,
            reading,
            reading.exact() ? Ros1Index.NONE : Ros1Index.read(bytes)));
  }

  @Override
  OptionalLong start(Source file) throws IOException {
    return Ros1Index.read(random(file)).chunks().start();
  }

  @Override
  EntryWriter entryWriter(OutputStream out, int threads) throws IOException {
    return new Ros1Writer(out);
  }

  /** Restores the file from its entries, and compares that with it. */
  @Override
  @Nullable String whyNotSameBytes(Source file) throws IOException {
    if (file.isGzipped() && file.again() != null) {
      return "gzip data cannot be made again byte for byte";
    }
    try (Source read = Source.open(file.seekable());
        Source original = Source.open(file.seekable())) {
      Entries entries = entries(read, Reading.EXACT);
      SameBytes same = new SameBytes(original);
      Ros1Restorer restorer = new Ros1Restorer(same);
      for (Entry entry = entries.next(); ; entry = entries.next()) {
        if (entry != null && isCompression(entry)) {
          return "its chunks' compression cannot be made again byte for byte";
        } else if (!fits(entry, restorer, same)) {
          return "its records are not laid out as a recorder of ROS does it";
        } else if (entry == null) {
          return null;
        }
      }
    }
  }

  private static boolean isCompression(Entry entry) {
    return entry.opcode() == Mcap.LAYOUT
        && Layout.read(new ByteReader(entry.data())) == Layout.ROS1_COMPRESSION;
  }

  private static boolean fits(@Nullable Entry entry, Ros1Restorer restorer, SameBytes same)
      throws IOException {
    try {
      if (entry != null) {
        restorer.write(entry);
      } else {
        restorer.finish();
        same.finish();
      }
      return true;
    } catch (CrimpException differs) {
      return false;
    }
  }

  @Override
  boolean hasExactReading() {
    return true;
  }

  @Override
  public boolean restoresBytes(Schema schema) {
    return schema.facts().get(Origin.SAME_BYTES, false);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return restoresBytes(schema)
        ? new BagRestorer(new Ros1Restorer(out))
        : super.restorer(schema, out);
  }
}
