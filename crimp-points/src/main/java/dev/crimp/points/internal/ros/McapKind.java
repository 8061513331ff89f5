package dev.crimp.points.internal.ros;

import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Source;
import dev.crimp.points.internal.mcap.ChunkedReader;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapIndex;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.Reading;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.Set;

/** An MCAP bag, or a folder of them read as one. */
public final class McapKind extends BagKind {
  public McapKind() {
    super(BagSource.KIND, Set.of(Trait.CHECKSUMS, Trait.IN_PIECES, Trait.MAY_BE_COMPRESSED));
  }

  @Override
  public boolean matches(byte[] head) {
    return Mcap.matches(head);
  }

  @Override
  public boolean matches(Path folder) throws IOException {
    return name().equals(BagFolder.kindOf(folder));
  }

  @Override
  Entries entries(Source file, Reading reading) throws IOException {
    if (!reading.salvages() && (reading.cut() == null || !file.canSeek())) {
      return file.closeLater(new McapReader(file.stream()));
    }
    RandomInput bytes = random(file);
    long size = reading.salvages() ? ChunkedReader.writtenSize(bytes) : Long.MAX_VALUE;
    return file.closeLater(new McapReader(bytes.stream(0), size, reading, McapIndex.read(bytes)));
  }

  @Override
  OptionalLong start(Source file) throws IOException {
    return McapIndex.read(random(file)).start();
  }

  @Override
  EntryWriter entryWriter(OutputStream out, int threads) {
    return new McapWriter(out, threads);
  }
}
