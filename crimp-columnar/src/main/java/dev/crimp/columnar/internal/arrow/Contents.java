package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Coverage;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteReader;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.jspecify.annotations.Nullable;

/**
 * The schema and the other messages of either form of Arrow IPC, with dictionaries before their
 * use.
 */
abstract class Contents {
  /** {@code FEA1}. */
  private static final int FEATHER_1 = 0x31414546;

  /** The footer's length, then {@code ARROW1}. */
  static final int TAIL = 10;

  /** The widest alignment that the format suggests. */
  static final int MOST_PADDING = 64;

  static Contents of(Region file) {
    long size = file.remaining();
    long magic = size < Long.BYTES ? 0 : file.part(0, Long.BYTES).take(Long.BYTES).i64();
    if ((int) magic == FEATHER_1) {
      throw new CrimpException("this is Feather 1, which is not read; save it as Feather 2");
    } else if (magic != Signatures.ARROW) {
      Messages messages = new Messages(file);
      return new Stream(messages.schema(), messages, size);
    }
    ByteReader tail = file.part(size - TAIL, TAIL).take(TAIL);
    int length = tail.duplicate().i32();
    tail.take(TAIL - Long.BYTES);
    if (tail.i64() >>> 16 != Signatures.ARROW) {
      throw new CrimpException("its end is missing, so it is damaged or cut short");
    }
    Footer footer =
        Footer.getRootAsFooter(
            Messages.flatbuffer(file.part(size - TAIL - length, length), length));
    return new Indexed(file.part(0, size - TAIL - length), footer);
  }

  abstract SchemaReader schema();

  abstract boolean isStream();

  /** Returns the next message, or null at the end. */
  abstract Messages.@Nullable Framed next();

  abstract double fraction();

  /** Returns the metadata of the footer, if there is one. */
  List<Entry> footerMetadata() {
    return List.of();
  }

  /** Names, once all messages are read, the bytes that are in none of them. */
  void reportUnlisted(Omissions omissions) {}

  /** Returns another reader of the messages; this one has given none yet. */
  abstract Contents copy();

  private static final class Stream extends Contents {
    private final SchemaReader schema;
    private final Messages messages;
    private final long size;

    Stream(SchemaReader schema, Messages messages, long size) {
      this.schema = schema;
      this.messages = messages;
      this.size = size;
    }

    @Override
    SchemaReader schema() {
      return schema;
    }

    @Override
    boolean isStream() {
      return true;
    }

    @Override
    Messages.@Nullable Framed next() {
      return messages.next();
    }

    @Override
    double fraction() {
      return 1 - (double) messages.remaining() / size;
    }

    @Override
    Contents copy() {
      return new Stream(schema, messages.copy(), size);
    }
  }

  private static final class Indexed extends Contents {
    private final Region file;
    private final Footer footer;
    private final int dictionaries;
    private final int blocks;
    private final Coverage coverage;
    private int next;
    private long firstOffset;

    Indexed(Region file, Footer footer) {
      this.file = file;
      this.footer = footer;
      this.coverage = new Coverage(file);
      this.firstOffset = file.remaining();
      int most = footer.getByteBuffer().capacity();
      this.dictionaries = Objects.checkIndex(footer.dictionariesLength(), most);
      this.blocks = dictionaries + Objects.checkIndex(footer.recordBatchesLength(), most);
    }

    @Override
    SchemaReader schema() {
      return new SchemaReader(footer.schema(), footer.version());
    }

    @Override
    boolean isStream() {
      return false;
    }

    @Override
    Messages.@Nullable Framed next() {
      if (next == blocks) {
        return null;
      }
      Block block =
          next < dictionaries
              ? footer.dictionaries(next)
              : footer.recordBatches(next - dictionaries);
      next++;
      Messages messages =
          new Messages(file.part(block.offset(), file.remaining() - block.offset()));
      Messages.Framed message = messages.next();
      if (message == null) {
        throw new CrimpException("its footer leads to no message");
      }
      coverage.add(block.offset(), file.remaining() - block.offset() - messages.remaining());
      firstOffset = Math.min(firstOffset, block.offset());
      return message;
    }

    @Override
    List<Entry> footerMetadata() {
      return SchemaReader.entries(
          footer.getByteBuffer(), footer.customMetadataLength(), footer::customMetadata);
    }

    @Override
    void reportUnlisted(Omissions omissions) {
      coverage.add(0, Long.BYTES);
      try {
        coverage.add(0, Faults.in("its first schema", () -> endOfFirstSchema(omissions)));
      } catch (CrimpException unreadable) {
        // Its bytes stay uncovered, so they are named below.
      }
      coverage.report(
          gap ->
              gap.remaining() >= Integer.BYTES
                  && gap.take(Integer.BYTES).i32() == Signatures.CONTINUATION
                  && Coverage.isZeros(gap),
          omissions);
    }

    /** The file starts with a copy of the footer's schema, after the padding of its signature. */
    private long endOfFirstSchema(Omissions omissions) {
      long start = Long.BYTES;
      while (file.part(start, Long.BYTES).take(Long.BYTES).i64() == 0 && start < MOST_PADDING) {
        start += Long.BYTES;
      }
      Region head = file.part(start, firstOffset - start);
      SchemaReader first;
      long end = firstOffset;
      try {
        Messages messages = new Messages(head.part(0, head.remaining()));
        first = Faults.in("a schema", messages::schema);
        end -= messages.remaining();
      } catch (CrimpException unframed) {
        // Polars writes the bare flatbuffer, which has no length.
        int length =
            (int)
                Math.min(head.remaining(), (long) footer.getByteBuffer().capacity() + MOST_PADDING);
        first = SchemaReader.of(Message.getRootAsMessage(Messages.flatbuffer(head, length)));
        end = start + length;
      }
      SchemaReader last = schema();
      if (first.messageHasMetadata()
          || !last.metadata().containsAll(first.metadata())
          || !names(last).equals(names(first))) {
        omissions.add("the schema at its start says more than the footer's, and is not kept");
      }
      return end;
    }

    private static List<String> names(SchemaReader schema) {
      return schema.fields().stream().map(ArrowField::name).toList();
    }

    @Override
    double fraction() {
      return (double) next / blocks;
    }

    @Override
    Contents copy() {
      return new Indexed(file, footer);
    }
  }
}
