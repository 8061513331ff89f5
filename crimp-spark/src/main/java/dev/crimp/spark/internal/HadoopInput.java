package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.RandomAccess;
import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;

/** A file of any Hadoop file system. */
final class HadoopInput implements RandomAccess {
  /** Spark gives each core a task of its own. */
  static final Context ONE_THREAD = Context.DEFAULT.withThreads(1);

  private final FSDataInputStream in;
  private final long size;
  private final int longestGap;

  private HadoopInput(FSDataInputStream in, long size) {
    this.in = in;
    this.size = size;
    longestGap = askForGap();
  }

  /** Takes the size from the folder's listing, which saves asking for it again. */
  static CrimpReader open(Path path, long size, Configuration hadoop) throws IOException {
    FSDataInputStream in =
        FutureIO.awaitFuture(
            path.getFileSystem(hadoop)
                .openFile(path)
                .opt("fs.option.openfile.read.policy", "random")
                .opt("fs.option.openfile.length", Long.toString(size))
                .build());
    return CrimpReader.open(Input.of(new HadoopInput(in, size)), ONE_THREAD);
  }

  /** Puts a file's name to a fault, as Spark 3.5 does not. */
  static CrimpException in(Path path, CrimpException fault) {
    return new CrimpException(fault.offset(), "in " + path + ", " + fault.reason());
  }

  /** Asks the file system by name, since the Hadoop of Spark 3.5 lacks the call. */
  private int askForGap() {
    try {
      return (Integer) FSDataInputStream.class.getMethod("minSeekForVectorReads").invoke(in);
    } catch (ReflectiveOperationException e) {
      return RandomAccess.super.longestGap();
    }
  }

  @Override
  public int longestGap() {
    return longestGap;
  }

  @Override
  public long size() {
    return size;
  }

  /** Seeks, because the local file system opens the file anew for each positioned read. */
  @Override
  public synchronized void read(long offset, byte[] into, int at, int length) throws IOException {
    try {
      in.seek(offset);
      in.readFully(into, at, length);
    } catch (EOFException e) {
      throw new CrimpException(offset, "the file is shorter than when its folder was listed");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
