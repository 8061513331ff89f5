package dev.crimp.flvc.internal;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A window on the inflated stream. Eight bytes can be loaded from any byte that was taken. */
final class TreeInput implements AutoCloseable {
  private static final int WINDOW_BYTES = 1 << 15;

  private final FileInput file;
  private final Inflater inflater = new Inflater();
  private final byte[] window;
  private int position;
  private int limit;

  TreeInput(FileInput file, int largestTake) {
    this.file = file;
    window = new byte[WINDOW_BYTES + largestTake + Long.BYTES];
  }

  byte[] window() {
    return window;
  }

  /** Steps over some bytes and returns where they lie in the window until the next call. */
  int take(int length) throws IOException {
    if (limit - position < length && !refill(length)) {
      throw damaged("the zlib stream ends before the tree does");
    }
    position += length;
    return position - length;
  }

  /** Reads to the end of the zlib stream, which checks its Adler-32. */
  void finish() throws IOException {
    if (refill(1)) {
      throw damaged("the zlib stream goes on after the tree");
    }
  }

  private boolean refill(int length) throws IOException {
    System.arraycopy(window, position, window, 0, limit - position);
    limit -= position;
    position = 0;
    while (limit < length && !inflater.finished()) {
      int inflated = inflate();
      limit += inflated;
      if (inflater.needsDictionary()) {
        throw damaged("the zlib stream asks for a dictionary");
      }
      if (inflated == 0 && inflater.needsInput() && !inflater.finished()) {
        byte[] next = file.upTo(WINDOW_BYTES);
        if (next.length == 0) {
          throw damaged("the file is cut short inside its zlib stream");
        }
        inflater.setInput(next);
      }
    }
    return limit >= length;
  }

  private int inflate() {
    try {
      return inflater.inflate(window, limit, window.length - Long.BYTES - limit);
    } catch (DataFormatException e) {
      throw damaged("the zlib stream is damaged: " + e.getMessage());
    }
  }

  /** Returns the place in the file of the first byte that is not yet inflated. */
  long filePosition() {
    return file.position() - inflater.getRemaining();
  }

  private CrimpException damaged(String reason) {
    return new CrimpException(filePosition(), reason);
  }

  @Override
  public void close() {
    inflater.end();
  }
}
