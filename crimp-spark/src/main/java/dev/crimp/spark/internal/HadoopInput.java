package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.RandomInput;
import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;

/**
 * A file of any Hadoop file system. Its two ends are fetched at once, since a request to an object
 * store costs more than its bytes do: the header and the footer then take two requests and not
 * five.
 */
final class HadoopInput implements RandomInput {
  private static final int HEAD_BYTES = 8 << 10;
  private static final int TAIL_BYTES = 32 << 10;

  private final FSDataInputStream in;
  private final long size;
  private byte[] head = new byte[0];
  private byte[] tail = new byte[0];

  /** Takes the size from the folder's listing, which saves asking for it again. */
  HadoopInput(Path path, long size, Configuration hadoop) throws IOException {
    this.size = size;
    in =
        FutureIO.awaitFuture(
            path.getFileSystem(hadoop)
                .openFile(path)
                .opt("fs.option.openfile.read.policy", "random")
                .opt("fs.option.openfile.length", Long.toString(size))
                .build());
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized ByteReader read(long offset, int length) throws IOException {
    long tailStart = Math.max(0, size - TAIL_BYTES);
    if (offset >= tailStart) {
      tail = tail.length > 0 ? tail : fetch(tailStart, (int) (size - tailStart));
      return new ByteReader(tail, (int) (offset - tailStart), length, offset);
    }
    if (offset + length <= HEAD_BYTES) {
      head = head.length > 0 ? head : fetch(0, HEAD_BYTES);
      return new ByteReader(head, (int) offset, length, offset);
    }
    return new ByteReader(fetch(offset, length), 0, length, offset);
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
