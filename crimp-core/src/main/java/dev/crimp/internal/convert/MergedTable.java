package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several files as one table. It has no origin, and none of their headers or metadata. */
final class MergedTable extends Table {
  private static final String CLOUD_HEADERS =
      "the output has the points of the clouds, and nothing of their headers";

  private final MergedFiles files;
  private MergedSource reading;

  /** What the files' indexes state: -1 rows if one has none. Null until it is asked for. */
  private @Nullable Totals totals;

  private record Totals(long rows, List<Storage> columns) {}

  MergedTable(MergedFiles files) {
    this(files, whole(files, sideData -> {}));
  }

  private MergedTable(MergedFiles files, MergedSource whole) {
    super(whole, files.description());
    this.files = files;
    this.reading = whole;
  }

  private static MergedSource whole(MergedFiles files, Consumer<byte[]> sideData) {
    return new MergedSource(
        files, IntStream.range(0, files.schema().fields().size()).toArray(), null, sideData);
  }

  @Override
  public Schema schema() {
    return files.schema();
  }

  @Override
  public TableSource source() {
    return reading;
  }

  @Override
  public TableSource observed(Consumer<byte[]> sideData) {
    reading = whole(files, sideData);
    return reading;
  }

  @Override
  public TableSource source(Selection selection, Consumer<byte[]> sideData) throws IOException {
    // A range counts the rows that a filter would leave out.
    Filter early = OpenFile.hasRange(selection) ? null : selection.filter().orElse(null);
    return Scans.select(
        schema(),
        columns -> {
          reading = new MergedSource(files, columns, early, sideData);
          return Sources.withSchema(reading, files.withScalings(reading.schema()));
        },
        selection);
  }

  @Override
  public List<String> remarks(Remark sort) {
    return Stream.concat(files.remarks(sort).stream(), reading.remarks(sort).stream()).toList();
  }

  /**
   * Returns a sentence for each thing of note in the files' headers, with the first that has it.
   */
  List<String> headerLosses(Kind target) throws IOException {
    Map<String, String> losses = new LinkedHashMap<>();
    for (MergedFiles.Member member : files.members()) {
      files.read(
          member.part(),
          file -> {
            Schema own = file.schema();
            if (own.kind() == DataKind.POINTS) {
              losses.put(CLOUD_HEADERS, CLOUD_HEADERS);
            } else if (file.formerKind() instanceof Restorer former) {
              Schema bare = new Schema(own.kind(), own.fields(), Origin.NONE);
              TableSource rows = Sources.withSchema(file.table().source(), bare);
              for (String loss : former.carryHeader(file.table(), rows, target).losses()) {
                losses.putIfAbsent(loss, MergedFiles.within(member.part(), loss));
              }
            }
          });
    }
    return List.copyOf(losses.values());
  }

  String sideValues() {
    return reading.sideValues();
  }

  @Override
  public double fraction(int batches) {
    return reading.fraction();
  }

  @Override
  public long rows() {
    try {
      return totals().rows();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable Storage storage(int column) throws IOException {
    if (files.folderColumn(column) != null) {
      return new Storage(0, "folder names");
    }
    return totals().rows() < 0 ? null : totals().columns().get(column);
  }

  private Totals totals() throws IOException {
    if (totals == null) {
      totals = sum();
    }
    return totals;
  }

  /** A column's codec is that of the first file. */
  private Totals sum() throws IOException {
    long rows = 0;
    List<Storage> columns = new ArrayList<>();
    for (MergedFiles.Member member : files.members()) {
      try (OpenFile file = files.open(member.part())) {
        if (file.table().index() == null) {
          return new Totals(-1, List.of());
        }
        rows += file.table().rows();
        for (int i = 0; i < member.places().size(); i++) {
          int place = member.place(i);
          if (place < 0) {
            continue;
          }
          Storage own = Objects.requireNonNull(file.table().storage(place));
          if (i == columns.size()) {
            columns.add(own);
          } else {
            columns.set(
                i, new Storage(columns.get(i).bytes() + own.bytes(), columns.get(i).codec()));
          }
        }
      } catch (CrimpException e) {
        throw MergedFiles.blame(member.part(), e);
      }
    }
    return new Totals(rows, columns);
  }
}
