package dev.crimp.points.internal.ros;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Settings;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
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
    return BagFolder.matches(folder);
  }

  @Override
  Entries entries(Source file, Settings settings) {
    return file.closeLater(new McapReader(file.stream()));
  }

  @Override
  EntryWriter entryWriter(OutputStream out, int threads) {
    return new McapWriter(out, threads);
  }
}
