package dev.crimp.internal.pco;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the values of a standalone file chunk by chunk, or those of one wrapped page. */
public final class ValueReader {
  /** The most values that are allocated on a header's word, before any has been decoded. */
  private static final int TRUSTED_HINT = 1 << 22;

  private static final byte[] NONE = {};
  private static final Reusable<ValueReader> REUSED = new Reusable<>(ValueReader::new);

  private final BitReader in;
  private final Scratch memory;

  /** Where in {@link #memory} the current chunk starts. */
  private int chunkMark;

  private int formatVersion;
  private long hint;
  private @Nullable ValueType uniformType;
  private @Nullable PageReader page;
  private boolean lastPage;

  /** Reads the header of a standalone file. */
  public ValueReader(BitReader in) {
    this.in = in;
    memory = Scratch.FRESH;
    readHeader();
  }

  private ValueReader(Scratch memory) {
    this.in = new BitReader(NONE, 0, 0);
    this.memory = memory;
  }

  /** Decodes a file into the caller's array with this thread's objects, and returns the count. */
  public static int readAll(byte[] bytes, int offset, int length, Object array, int to) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    ValueReader reader = scratch.lend(REUSED);
    try {
      reader.in.reset(bytes, offset, length);
      reader.readHeader();
      return reader.readAll(array, to);
    } finally {
      reader.in.reset(NONE, 0, 0);
      scratch.release(mark);
    }
  }

  private void readHeader() {
    chunkMark = memory.mark();
    hint = 0;
    uniformType = null;
    page = null;
    lastPage = false;
    if (in.readInt(Integer.SIZE) != Standalone.MAGIC) {
      throw new CrimpException(0, "this is not a Pco file: it does not start with pco!");
    }
    int version = in.readInt(Byte.SIZE);
    if (version > Standalone.VERSION) {
      throw in.damaged("file version " + version + "; Crimp reads up to " + Standalone.VERSION);
    } else if (version < 2) {
      formatVersion = version;
      return;
    }
    uniformType = version == Standalone.VERSION ? readType() : null;
    hint = in.read(in.readInt(Standalone.HINT_SIZE_BITS) + 1);
    in.align();
    formatVersion = ChunkMeta.readFormatVersion(in);
  }

  /** Reads the header of a wrapped page. */
  public ValueReader(ChunkMeta meta, BitReader in, int count) {
    this.in = in;
    memory = Scratch.FRESH;
    page = PageReader.read(meta, in, count, memory);
    lastPage = true;
  }

  private @Nullable ValueType readType() {
    int code = in.readInt(Byte.SIZE);
    NumberType type = NumberType.ofCode(code);
    if (type == null && code != Standalone.END_MARKER) {
      throw in.damaged("the unknown number type " + code);
    }
    return type == null ? null : type.valueType();
  }

  /** Returns the page that the next value is in, or null at the end. */
  public @Nullable PageReader page() {
    if (!lastPage && (page == null || page.remaining() == 0)) {
      ValueType type = readType();
      if (type == null) {
        lastPage = true;
      } else if (uniformType != null && type != uniformType) {
        throw in.damaged("a chunk of " + type + " in a file of " + uniformType);
      } else {
        int count = in.readInt(Standalone.COUNT_BITS) + 1;
        memory.release(chunkMark);
        page = PageReader.read(ChunkMeta.read(in, type, formatVersion, memory), in, count, memory);
      }
    }
    return page == null || page.remaining() == 0 ? null : page;
  }

  /** Returns the type of the next value, or at the end the last type that was stated. */
  public @Nullable ValueType type() {
    page();
    return page == null ? uniformType : page.type();
  }

  /** Decodes values of the current chunk, and returns how many, or -1 at the end. */
  public int read(Object array, int to, int most) {
    Objects.checkFromIndexSize(to, most, Array.getLength(array));
    PageReader current = page();
    if (current == null) {
      return -1;
    }
    if (!Values.holds(array, current.type())) {
      String name = array.getClass().getSimpleName();
      throw new CrimpException(
          "the values are " + current.type() + ", which a " + name + " does not hold");
    }
    int length = Math.min(most, current.remaining());
    current.read(array, to, length);
    return length;
  }

  /** Decodes all values into the caller's array, and returns their count. */
  public int readAll(Object array, int to) {
    ValueType type = type();
    int at = to;
    while (hasMore(type)) {
      at += read(array, at, Math.max(1, Array.getLength(array) - at));
    }
    return at - to;
  }

  /** Decodes all values into a new array of the kind that holds {@code wanted}. */
  public Object readAll(ValueType wanted) {
    ValueType type = type();
    int capacity = hint < 0 ? 0 : (int) Math.min(hint, TRUSTED_HINT);
    Object array = Growth.resize(Values.newArray(wanted, 0), wanted, capacity);
    int count = 0;
    while (hasMore(type)) {
      if (count == capacity) {
        long doubled = Math.max(PageReader.BATCH, 2L * count);
        checkFitsArray(count + 1L);
        capacity =
            (int) Math.min(Allocation.MAX_LENGTH, hint > count ? Math.min(hint, doubled) : doubled);
        array = Growth.resize(array, wanted, capacity);
      }
      count += read(array, count, capacity - count);
    }
    return count == capacity ? array : Growth.resize(array, wanted, count);
  }

  /** Decodes all values only to count them, since the header's count may be absent or wrong. */
  public int countAll() {
    long count = 0;
    for (PageReader current = page(); current != null; current = page()) {
      count += current.remaining();
      checkFitsArray(count);
      Object batch = Values.newArray(current.type(), PageReader.BATCH);
      while (current.remaining() > 0) {
        read(batch, 0, PageReader.BATCH);
      }
    }
    return (int) count;
  }

  /** Returns whether a value follows, and refuses one of another type. */
  public boolean hasMore(@Nullable ValueType type) {
    PageReader current = page();
    if (current != null && current.type() != type) {
      throw in.damaged("chunks of both " + type + " and " + current.type() + ", not one array");
    }
    return current != null;
  }

  private void checkFitsArray(long count) {
    if (count > Allocation.MAX_LENGTH) {
      throw in.damaged("more values than an array holds; read it with PcoReader");
    }
  }
}
