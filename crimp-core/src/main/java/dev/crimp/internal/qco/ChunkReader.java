package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/** Reads one chunk: the order of its fields and its runs. A subclass does the arithmetic. */
abstract sealed class ChunkReader permits KeyChunkReader, WideChunkReader {
  private static final int BATCH = 2048;

  final List<Code> codes = new ArrayList<>();
  final CodeBook book = new CodeBook();
  Header header;

  /** The range of the run being read, and how many of its numbers are still to come. */
  int runRange;

  long runLeft;

  /** Readies the reader for another chunk. */
  @Initializer
  void start(Header header) {
    this.header = header;
    codes.clear();
  }

  static ChunkReader of(Header header, BitReader in) {
    ChunkReader reader =
        header.type().isWide()
            ? new WideChunkReader(header)
            : in.memory.lend(KeyChunkReader.REUSED);
    reader.start(header);
    return reader;
  }

  abstract void readMoments(BitReader in);

  abstract void readSharedDivisor(BitReader in);

  abstract void readBounds(BitReader in);

  /** Adds the range whose bounds were read last, first reading its own divisor if it has one. */
  abstract void finishRange(BitReader in, boolean ownDivisor);

  /** Readies the reader for the start of the body. */
  abstract void startBody(Scratch scratch);

  /** Stores the next {@code count} words, for which {@code coded} numbers are left to read. */
  abstract void readBatch(BitReader in, long[] words, int coded, int count);

  /** Reads the ranges of a chunk of {@code count} numbers. */
  final void readRanges(BitReader in, int count) {
    int size = (int) in.read(Header.RANGE_COUNT_BITS);
    if (size > in.remaining()) {
      throw in.fault("the data ends before its " + size + " ranges do");
    }
    boolean shared = header.hasDivisors() && in.readFlag();
    if (shared) {
      readSharedDivisor(in);
    }

    for (int i = 0; i < size; i++) {
      in.skip(header.heldBits(count));
      readBounds(in);
      codes.add(Code.read(in, header));
      finishRange(in, header.hasDivisors() && !shared);
    }
    book.fill(codes, in);
    if (!header.is2021()) {
      in.align();
    }
  }

  /** Decodes a body, which must fill {@code in}. */
  final void readBody(BitReader in, int count, Destination destination) {
    int coded = Math.max(0, count - header.order());
    if (coded > 0 && codes.isEmpty()) {
      throw in.fault("there are numbers but no ranges");
    }
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      long[] words = scratch.longs(BATCH);
      runLeft = 0;
      startBody(scratch);
      for (int done = 0, size; done < count; done += size) {
        size = Math.min(BATCH, count - done);
        readBatch(in, words, Math.max(0, Math.min(size, coded - done)), size);
        destination.add(words, size);
      }
    } finally {
      scratch.release(mark);
    }
    in.align();
    if (in.remaining() > 0) {
      throw in.fault("the numbers end " + in.remaining() / Byte.SIZE + " bytes before their data");
    }
  }

  /** Passes the code of a range and reads the run that it starts, which may be of one number. */
  final void startRun(BitReader in, int range) {
    Code code = codes.get(range);
    in.skip(code.length());
    runRange = range;
    runLeft = code.hasRuns() ? code.readRun(in, header) : 1;
  }

  static void checkBounds(boolean ordered, BitReader in) {
    if (!ordered) {
      throw in.fault("a range ends below its start");
    }
  }

  static void checkDivisor(boolean within, BitReader in) {
    if (!within) {
      throw in.fault("a divisor is larger than its range");
    }
  }
}
