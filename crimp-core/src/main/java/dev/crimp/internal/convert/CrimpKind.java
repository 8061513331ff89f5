package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.Container;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerStream;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.Salvage;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.Wrapper;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Timed;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code .crimp} format. */
public final class CrimpKind extends Kind implements Writer, Timed {
  public CrimpKind() {
    super(Kinds.CRIMP, Set.of(Trait.FORMAT, Trait.CHECKSUMS));
  }

  @Override
  public boolean matches(byte[] head) {
    return Container.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    if (settings.isOn(Option.SALVAGE)) {
      return new SalvagedTable(Salvage.of(input.closeLater(RandomInput.open(input.seekable()))));
    }
    return input.canSeek() || settings.isOn(Option.SEEK) || settings.has(Option.PART)
        ? new Indexed(input.closeLater(ContainerFile.open(RandomInput.open(input.seekable()))))
        : new Table(ContainerStream.open(input.stream()), "");
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) {
    return new ContainerWriter(schema, to.options().mode(), to.stream());
  }

  @Override
  public Form form() {
    return Form.AS_READ;
  }

  @Override
  public List<Contender> contenders(Workload workload, WriteOptions options) {
    List<Contender> contenders = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      contenders.add(new CrimpContender(workload, mode, options.loss()));
    }
    return contenders;
  }

  /** A file that is read through its footer. */
  private static final class Indexed extends Table {
    private final ContainerFile file;
    private List<ContainerFile.Description> described = List.of();

    Indexed(ContainerFile file) {
      super(file.source(), "");
      this.file = file;
    }

    @Override
    public TableSource source(Selection selection, Consumer<byte[]> sideData) throws IOException {
      Scans.sideData(file, selection, sideData);
      return Scans.select(file, selection);
    }

    @Override
    public List<String> remarks(Remark sort) {
      Wrapper wrapper = sort == Remark.BYTES ? storedWrapper() : null;
      return wrapper == null
          ? List.of()
          : List.of(
              "the bytes are %s data; to store a table that is inside, restore them and compress that with %s"
                  .formatted(wrapper, Scope.option("repack")));
    }

    private @Nullable Wrapper storedWrapper() {
      if (!schema().origin().kind().equals(Kinds.BYTES) || file.chunks().isEmpty()) {
        return null;
      }
      try {
        return Wrapper.ofContent(file.sideData(file.chunks().get(0)));
      } catch (IOException | CrimpException damaged) {
        return null; // Whoever reads the bytes is told; a description needs only the footer.
      }
    }

    @Override
    public ContainerFile index() {
      return file;
    }

    @Override
    public double fraction(int batches) {
      return (double) batches / file.chunks().size();
    }

    @Override
    public long rows() {
      return file.rows();
    }

    @Override
    public Storage storage(int column) throws IOException {
      if (described.isEmpty()) {
        described = file.describe(0, file.schema().fields().size());
      }
      ContainerFile.Description stored = described.get(column);
      return new Storage(stored.bytes(), stored.codec());
    }
  }
}
