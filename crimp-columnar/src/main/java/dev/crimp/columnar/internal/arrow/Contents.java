package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteReader;
import java.util.Objects;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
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
    return new Indexed(file, footer);
  }

  abstract SchemaReader schema();

  abstract boolean isStream();

  /** Returns the next message, or null at the end. */
  abstract Messages.@Nullable Framed next();

  abstract double fraction();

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
    private int next;

    Indexed(Region file, Footer footer) {
      this.file = file;
      this.footer = footer;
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
      Messages.Framed message =
          new Messages(file.part(block.offset(), file.remaining() - block.offset())).next();
      if (message == null) {
        throw new CrimpException("its footer leads to no message");
      }
      return message;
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
