package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Mirror;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.points.internal.ros.BagFolder;
import dev.crimp.points.internal.ros.Conversion;
import dev.crimp.points.internal.ros.KeptClouds;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Converts a bag folder into Cloudini or out of it, file by file, to another bag folder. */
final class BagFolders {
  private BagFolders() {}

  /** Does the command's work if it is such a conversion, and returns whether it was. */
  static boolean convert(Session session, boolean compress) {
    Arguments args = session.args();
    String name = args.files().get(0);
    String out = args.text(Flag.OUTPUT);
    if (args.files().size() > 1
        || !Input.isBagFolder(name)
        || Jobs.namesFile(out)
        || (!compress && holdsCompressedFile(name))) {
      return false;
    } else if (out == null) {
      throw Failure.usage(name + " is a bag folder; -o must name a new folder, or a .mcap file");
    }
    session.faults().guard(name, () -> convert(session, Path.of(name), Path.of(out), compress));
    return true;
  }

  private static boolean holdsCompressedFile(String folder) {
    return Stream.of(Objects.requireNonNullElse(new File(folder).list(), new String[0]))
        .map(Kind::ofFileName)
        .anyMatch(kind -> kind != null && kind.isFormat());
  }

  private static void convert(Session session, Path from, Path to, boolean compress)
      throws IOException {
    long start = System.nanoTime();
    KeptClouds kept = new KeptClouds();
    Conversion conversion = Bags.conversion(compress, session.args(), kept);
    if (session.args().has(Flag.VERIFY)) {
      throw Failure.usage(
          "--verify is for one file; 'crimp verify --against' checks each file of a folder");
    }
    NameEncoding.check(to.toString());
    Folder account = Folder.ofBag(session, from);
    Mirror mirror = new Mirror();
    mirror.add(to, from);
    mirror.create(to);
    List<Path> guards = mirror.unprotected(to);
    List<Output> outputs = new ArrayList<>();
    // No file gets its name until all are written and the whole bag is known to be unchanged.
    try (Input bag = Input.open(from.toString(), from)) {
      BagFolder folder = new BagFolder(from);
      for (Path path : folder.files()) {
        try (Input input = Input.open(path.toString(), path)) {
          Output output =
              bag.closeLater(
                  session.createFrom(input, to.resolve(path.getFileName()).toString(), guards));
          outputs.add(output);
          OpenFile file =
              new OpenFile(input, session.args().with(Flag.FROM, "mcap"), session.console());
          Bags.convert(file, conversion, output, session.args());
          file.warnings().forEach(text -> session.console().tell(path + ": warning: " + text));
          output.sync();
          input.confirm();
        } catch (CrimpException e) {
          throw Failure.of(path.toString(), e);
        }
      }
      // Last, since it says what became of each topic, and marks the folder as a whole bag.
      Path yaml = from.resolve(BagFolder.METADATA);
      Input input = bag.closeLater(Input.open(yaml.toString(), yaml));
      Output output =
          bag.closeLater(
              session.createFrom(input, to.resolve(BagFolder.METADATA).toString(), guards));
      outputs.add(output);
      output.stream().write(conversion.retype(folder.metadata()).getBytes(StandardCharsets.UTF_8));
      output.sync();
      bag.confirm();
      outputs.forEach(Output::commit);
    }
    long size = outputs.stream().mapToLong(Output::size).sum();
    conversion.warnings().forEach(text -> session.console().tell(from + ": warning: " + text));
    kept.notes().forEach(note -> session.say(from + ": note: " + note));
    session.say(from + " -> " + to + ": " + Units.size(size) + " in " + Units.secondsSince(start));
    account.count(outputs.size(), true);
    account.summarise("converted");
  }
}
