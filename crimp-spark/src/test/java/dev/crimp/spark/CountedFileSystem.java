package dev.crimp.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code counted}, which only Hadoop's API can reach. */
public final class CountedFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("counted:///");
  }

  @Override
  public String getScheme() {
    return "counted";
  }

  /** Reads nothing ahead, so that the count is of what was asked for. */
  @Override
  public FSDataInputStream open(org.apache.hadoop.fs.Path path, int bufferSize) throws IOException {
    return super.open(path, 1);
  }

  static String uri(Path local) {
    return "counted://" + local.toAbsolutePath();
  }

  /** Returns the bytes that are read through this scheme while some work runs. */
  static long bytesRead(Runnable work) {
    long before = bytesRead();
    work.run();
    return bytesRead() - before;
  }

  private static long bytesRead() {
    return getGlobalStorageStatistics().get("counted").getLong("bytesRead");
  }
}
