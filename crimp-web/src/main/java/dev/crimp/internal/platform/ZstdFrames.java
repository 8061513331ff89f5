package dev.crimp.internal.platform;

import dev.crimp.web.Crossing;
import dev.crimp.web.Host;
import java.io.IOException;
import org.teavm.jso.typedarrays.Int8Array;

/** zstd, through the decoder that JavaScript lends. */
public final class ZstdFrames {
  private ZstdFrames() {}

  public static int decompress(byte[] frame, int at, int length, byte[] into, int room)
      throws IOException {
    Int8Array content = Host.unzstd(Crossing.out(frame, at, length), room);
    if (content.getLength() == 0) {
      throw new IOException("it does not decode");
    }
    Crossing.in(content, 0, content.getLength(), into);
    return content.getLength();
  }
}
