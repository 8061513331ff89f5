package dev.crimp.cli.internal.kind;

import dev.crimp.Mode;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.bench.Contender;
import dev.crimp.cli.internal.bench.CrimpContender;
import dev.crimp.cli.internal.bench.Workload;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerStream;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.Salvage;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The {@code .crimp} format. */
final class CrimpAdapter implements Adapter {
  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    if (args.has(Flag.SALVAGE)) {
      return new SalvagedTable(Salvage.of(input.closeLater(RandomInput.open(input.seekable()))));
    }
    return input.prefersSeeking()
        ? new Indexed(input.closeLater(ContainerFile.open(input.seekable())))
        : new Table(ContainerStream.open(input.stream()), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    return new ContainerWriter(schema, args.mode(), output.stream());
  }

  @Override
  public boolean needsUniformTypes() {
    return false;
  }

  @Override
  public List<Flag> ownFlags() {
    return List.of(Flag.MODE, Flag.RESOLUTION, Flag.REORDER);
  }

  @Override
  public List<Contender> contenders(Workload workload, Arguments args) {
    List<Contender> contenders = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      contenders.add(
          new CrimpContender(
              workload, mode, args.threads(), source -> Losses.apply(source, args, true)));
    }
    return contenders;
  }

  /** A file that is read through its footer. */
  private static final class Indexed extends Table {
    private final ContainerFile file;

    Indexed(ContainerFile file) {
      super(file.source(), "");
      this.file = file;
    }

    @Override
    TableSource source(Selection selection, Consumer<byte[]> residues) throws IOException {
      for (Chunk chunk : file.chunks()) {
        if (chunk.firstRow() <= selection.rows().to()
            && chunk.firstRow() + chunk.rows() >= selection.rows().from()) {
          residues.accept(file.residue(chunk));
        }
      }
      return file.source(selection.columns(), selection.rows().from(), selection.rows().to());
    }

    @Override
    ContainerFile index() {
      return file;
    }

    @Override
    double fraction(int batches) {
      return (double) batches / file.chunks().size();
    }

    @Override
    public long rows() {
      return file.rows();
    }

    @Override
    public Storage storage(int column) throws IOException {
      ContainerFile.Description stored = file.describe(column);
      return new Storage(stored.bytes(), stored.codec());
    }
  }
}
