package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Mirror;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Table;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes a bag folder as another, file by file. */
record FolderConversion(BagKind from, BagKind into, Conversion conversion, Recording.Host host) {
  /** Returns the bytes written. */
  long run(Source bag, Output to) throws IOException {
    Path source = Objects.requireNonNull(bag.folder());
    Path folder = to.path().orElseThrow();
    BagFolder parts = new BagFolder(source);
    Mirror mirror = new Mirror();
    mirror.add(folder, source);
    mirror.create(folder);
    List<Destination> outputs = new ArrayList<>();
    // The description comes last: it says what became of each topic, and marks a whole bag.
    List<Path> paths = new ArrayList<>(parts.files());
    paths.add(source.resolve(BagFolder.METADATA));
    for (Path path : paths) {
      String name = String.valueOf(path.getFileName());
      Source part = bag.closeLater(Source.open(Input.of(path)));
      Output file =
          Output.of(
                  folder.resolve(from.equals(into) ? name : BagMetadata.renamed(name, from, into)))
              .guardedBy(mirror.unprotected(folder));
      Destination output =
          bag.closeLater(Destination.open(to.replaces() ? file.replacing() : file, part));
      outputs.add(output);
      if (name.equals(BagFolder.METADATA)) {
        String yaml = conversion.retype(parts.metadata());
        yaml = from.equals(into) ? yaml : BagMetadata.inOtherKind(yaml, from, into);
        output.stream().write(yaml.getBytes(StandardCharsets.UTF_8));
      } else {
        output.wrapAsNamed();
        convert(path, output);
      }
      output.sync();
    }
    // No file gets its name until all are written and the whole bag is known to be unchanged.
    bag.confirm();
    long bytes = 0;
    for (Destination output : outputs) {
      output.commit();
      bytes += output.size();
    }
    return bytes;
  }

  private void convert(Path path, Destination output) throws IOException {
    try (Source part = Source.open(Input.of(path))) {
      part.unwrap();
      Table table = OpenBag.of(from, part, null, false);
      from.write(table, into, conversion, output.stream(), host);
      Stream.concat(
              table.source().warnings().stream(), table.remarks(Table.Remark.IGNORED).stream())
          .forEach(warning -> host.changed("in " + path + ", " + warning));
    } catch (CrimpException e) {
      throw new FileException(path.toString(), "", e);
    }
  }
}
