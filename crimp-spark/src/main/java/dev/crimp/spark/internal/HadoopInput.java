package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.RandomInput;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;
import org.jspecify.annotations.Nullable;

/**
 * A file of any Hadoop file system. A request to an object store costs more than its bytes do, so
 * ranges that are known to be wanted, and lie close together, are fetched as one.
 */
final class HadoopInput implements RandomInput {
  private static final int HEAD_BYTES = 8 << 10;
  private static final int TAIL_BYTES = 32 << 10;

  private final FSDataInputStream in;
  private final long size;
  private final Run head;
  private final Run tail;
  private final TreeMap<Long, Run> expected = new TreeMap<>();

  /** Bytes that are fetched together, when the first of them is read. */
  private static final class Run {
    final long start;
    long end;
    byte @Nullable [] bytes;

    Run(long start, long end) {
      this.start = start;
      this.end = end;
    }
  }

  /** Takes the size from the folder's listing, which saves asking for it again. */
  HadoopInput(Path path, long size, Configuration hadoop) throws IOException {
    this.size = size;
    head = new Run(0, Math.min(size, HEAD_BYTES));
    tail = new Run(Math.max(0, size - TAIL_BYTES), size);
    in =
        FutureIO.awaitFuture(
            path.getFileSystem(hadoop)
                .openFile(path)
                .opt("fs.option.openfile.read.policy", "random")
                .opt("fs.option.openfile.length", Long.toString(size))
                .build());
  }

  /**
   * Announces that some columns of a chunk are next, and lets go of the last chunk. A gap is read
   * over if the file system says that it is not worth a seek.
   *
   * @param wanted one for each column of the file
   */
  synchronized void expect(Chunk chunk, boolean[] wanted) {
    expected.clear();
    Run run = null;
    long start = chunk.partsOffset();
    for (int column = 0; column < wanted.length; column++) {
      long end = start + chunk.columnBytes(column);
      if (wanted[column] && run != null && start - run.end <= longestGap()) {
        run.end = end;
      } else if (wanted[column]) {
        run = new Run(start, end);
        expected.put(start, run);
      }
      start = end;
    }
  }

  /** Puts a file's name to a fault, as Spark 3.5 does not. */
  static CrimpException in(Path path, CrimpException fault) {
    return new CrimpException(fault.offset(), "in " + path + ", " + fault.reason());
  }

  /** Asks by name, since the Hadoop of Spark 3.5 lacks the call. */
  private int longestGap() {
    try {
      return (Integer) FSDataInputStream.class.getMethod("minSeekForVectorReads").invoke(in);
    } catch (ReflectiveOperationException e) {
      return 1 << 14;
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized ByteReader read(long offset, int length) throws IOException {
    Run run = runOf(offset, offset + length);
    if (run.bytes == null) {
      run.bytes = fetch(run.start, Math.toIntExact(run.end - run.start));
    }
    return new ByteReader(run.bytes, (int) (offset - run.start), length, offset);
  }

  private Run runOf(long start, long end) {
    Map.Entry<Long, Run> before = expected.floorEntry(start);
    if (start >= tail.start) {
      return tail;
    } else if (end <= head.end) {
      return head;
    }
    return before != null && end <= before.getValue().end ? before.getValue() : new Run(start, end);
  }

  /** Seeks, because the local file system opens the file anew for each positioned read. */
  private byte[] fetch(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    try {
      in.seek(offset);
      in.readFully(bytes);
    } catch (EOFException e) {
      throw new CrimpException(offset, "the file is shorter than when its folder was listed");
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
