package dev.crimp.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;

/** The viewer's page, which the module crimp-web builds. A file and its name go in as base64. */
public final class ViewerPage {
  /** Browsers hold a page several times over while they parse it. */
  private static final long MOST_BYTES = 200_000_000;

  private static final String PLACE = "<!--file-->";
  private static final int PIECE_BYTES = 3 << 20;

  private final String page;

  /** Writes the bytes of a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private ViewerPage(String page) {
    this.page = page;
  }

  public static ViewerPage load() throws IOException {
    try (InputStream in = ViewerPage.class.getResourceAsStream("viewer.html")) {
      if (in == null) {
        throw new IOException("this build lacks the page, which the module crimp-web makes");
      }
      return new ViewerPage(new String(in.readAllBytes(), UTF_8));
    }
  }

  /** Refuses a file that is too large for a page. */
  public static void requireRoom(long bytes) {
    if (bytes > MOST_BYTES) {
      throw new CrimpException(
          "it is too large for a page, which holds "
              + Units.size(MOST_BYTES)
              + " of compressed data. Take a part with --rows or --time, or drop the .crimp file"
              + " on the page of any other file");
    }
  }

  public void write(String name, OutputStream out, Content content) throws IOException {
    int place = page.lastIndexOf(PLACE);
    out.write(page.substring(0, place).getBytes(UTF_8));
    element("data-name", name.getBytes(UTF_8), out);
    Pieces pieces = new Pieces(out);
    content.writeTo(pieces);
    pieces.end();
    out.write(page.substring(place + PLACE.length()).getBytes(UTF_8));
  }

  private static void element(String mark, byte[] bytes, OutputStream out) throws IOException {
    out.write(("<script type=\"text/plain\" " + mark + ">").getBytes(UTF_8));
    out.write(Base64.getEncoder().encode(bytes));
    out.write("</script>\n".getBytes(UTF_8));
  }

  /** Cuts a file into elements, so that no string in the browser is long. */
  private static final class Pieces extends OutputStream {
    private final OutputStream out;
    private final byte[] piece = new byte[PIECE_BYTES];
    private int size;
    private long total;

    Pieces(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int next) throws IOException {
      write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int at, int length) throws IOException {
      total += length;
      requireRoom(total);
      for (int done = 0; done < length; ) {
        int count = Math.min(length - done, PIECE_BYTES - size);
        System.arraycopy(bytes, at + done, piece, size, count);
        done += count;
        size += count;
        if (size == PIECE_BYTES) {
          end();
        }
      }
    }

    void end() throws IOException {
      element("data-piece", Arrays.copyOf(piece, size), out);
      size = 0;
    }
  }
}
