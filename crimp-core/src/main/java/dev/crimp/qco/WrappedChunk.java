package dev.crimp.qco;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.qco.WrappedPages;

/**
 * Reads one chunk of q_compress's wrapped mode, where another format stores the header, each
 * chunk's metadata and its pages, and knows each page's length and count of values. Pages can be
 * read in any order and from any thread. Damage, or an array of another type, throws {@link
 * CrimpException}.
 */
public final class WrappedChunk {
  private final WrappedPages pages;

  private WrappedChunk(WrappedPages pages) {
    this.pages = pages;
  }

  /** Opens the chunk with this metadata. */
  public static WrappedChunk of(byte[] header, byte[] metadata) {
    return new WrappedChunk(new WrappedPages(header, metadata));
  }

  /** Returns the type of the values. */
  public ColumnType columnType() {
    return pages.type();
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, byte[] dst, int to) {
    pages.read(page, count, dst, to);
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, short[] dst, int to) {
    pages.read(page, count, dst, to);
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, int[] dst, int to) {
    pages.read(page, count, dst, to);
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, long[] dst, int to) {
    pages.read(page, count, dst, to);
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, float[] dst, int to) {
    pages.read(page, count, dst, to);
  }

  /** Decodes the {@code count} values of a page into {@code dst} from {@code to}. */
  public void decompress(byte[] page, int count, double[] dst, int to) {
    pages.read(page, count, dst, to);
  }
}
