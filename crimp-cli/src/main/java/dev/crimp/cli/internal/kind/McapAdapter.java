package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.ros.BagFolder;
import dev.crimp.points.internal.ros.BagRestorer;
import dev.crimp.points.internal.ros.BagSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** An MCAP bag, or a bag folder read as one. {@link Bags} writes them. */
final class McapAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    Path path = input.folder();
    if (path == null) {
      return table(input.closeLater(new McapReader(input.stream())));
    }
    BagFolder folder = new BagFolder(path);
    notes.accept(
        "the folder's files are read as one bag, with " + BagFolder.METADATA + " attached");
    return table(input.closeLater(folder.join()));
  }

  private static Table table(Entries bag) {
    return new Table(new BagSource(bag), "") {
      @Override
      List<String> ignored() {
        return bag.ignored();
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    throw new CrimpException("only a whole bag is written as mcap; --to cdr writes one message");
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) {
    return new BagRestorer(out, 1);
  }
}
