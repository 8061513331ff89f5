package dev.crimp.points.internal.ros;

import java.io.IOException;

/** Takes one whole message. */
public interface MessageOutput {
  void accept(byte[] message) throws IOException;
}
