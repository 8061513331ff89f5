package dev.crimp.internal.convert;

import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Mirror;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Recording;
import dev.crimp.io.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Writes each cloud of a topic to a file that is named by the number of its message. */
final class FrameFiles {
  private FrameFiles() {}

  /** Returns the bytes written, and leaves what there is to say with the transfer's notices. */
  static long write(Transfer whole, Recording.Frames frames, Output output) throws IOException {
    Source input = whole.file().input();
    Path folder = output.path().orElseThrow();
    new Mirror().create(folder);
    long bytes = 0;
    for (Recording.Frame frame = frames.next(); frame != null; frame = frames.next()) {
      String name = String.format(Locale.ROOT, "%06d", frame.number()) + whole.target().extension();
      Output one = Output.of(folder.resolve(name)).guardedBy(output.guards());
      Transfer cloud = whole.of(frame.points());
      try (Destination destination =
          Destination.open(output.replaces() ? one.replacing() : one, input)) {
        cloud.write(destination);
        destination.commit();
        bytes += destination.size();
      }
      whole.notices().take(cloud.notices());
    }
    input.confirm();
    whole.notices().leaveTheRest();
    return bytes;
  }
}
