package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some columns of several files, one after another. A file is open until its rows are decoded. */
final class MergedSource implements TableSource {
  private static final List<Table.Remark> TOLD =
      List.of(Table.Remark.NOTE, Table.Remark.IGNORED, Table.Remark.ROUNDED);

  private static final int MOST_NAMED = 3;

  private final MergedFiles files;
  private final int[] columns;
  private final Schema schema;
  private final @Nullable Filter filter;
  private final Consumer<byte[]> sideData;
  private final Deque<Reader> open = new ArrayDeque<>();

  /** Each sentence that a file had to say, with the files that said it. */
  private final Map<Table.Remark, Map<String, Set<Path>>> remarks =
      new EnumMap<>(Table.Remark.class);

  /** What the side data that held values may be. Any thread adds to it. */
  private final Set<String> sideValues = new ConcurrentSkipListSet<>();

  private final Set<String> unread = new LinkedHashSet<>();
  private @Nullable Reader current;
  private int next;

  /** A file, and the count of its batches that are not yet decoded. */
  private record Reader(
      Parts.Part part, OpenFile file, TableSource source, AtomicInteger pending) {}

  /** May leave out the rows for which {@code filter} is not true. */
  MergedSource(
      MergedFiles files, int[] columns, @Nullable Filter filter, Consumer<byte[]> sideData) {
    this.files = files;
    this.columns = columns;
    this.filter = filter;
    this.sideData = sideData;
    Schema whole = files.schema();
    schema =
        new Schema(
            whole.kind(),
            IntStream.of(columns).mapToObj(whole.fields()::get).toList(),
            Origin.NONE,
            whole.facts());
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    while (true) {
      closeDecoded();
      Reader reader = current;
      if (reader != null) {
        Supplier<Batch> task =
            MergedFiles.blaming(reader.part(), () -> Optional.ofNullable(reader.source().next()))
                .orElse(null);
        if (task != null) {
          reader.pending().incrementAndGet();
          return () -> decode(reader, task);
        }
        reader.file().input().wantWhole();
        reader.file().input().confirm();
        current = null;
      } else if (next < files.members().size()) {
        MergedFiles.Member member = files.members().get(next++);
        current = MergedFiles.blaming(member.part(), () -> start(member)).orElse(null);
      } else {
        return null;
      }
    }
  }

  /** Opens a file, unless the names of its folders rule it out. */
  private Optional<Reader> start(MergedFiles.Member member) throws IOException {
    Selection rows = Selection.ALL;
    if (filter != null) {
      Filter.Bound test = Scans.bind(files.schema(), filter);
      Map<Integer, Column> known = new HashMap<>();
      for (int column : test.columns()) {
        FolderColumn named = files.folderColumn(column);
        if (named != null) {
          known.put(column, named.rows(member.part(), 1));
        }
      }
      if (!Scans.mayMatch(test, known)) {
        return Optional.empty();
      } else if (test.columns().stream().allMatch(column -> files.statesType(member, column))) {
        rows = rows.where(filter);
      }
    }
    OpenFile file = files.input().closeLater(files.open(member.part()));
    int[] stored =
        IntStream.of(columns).filter(column -> files.folderColumn(column) == null).toArray();
    TableSource source =
        files.columns(
            member,
            file,
            stored,
            rows,
            bytes -> {
              if (file.holdsValues(bytes)) {
                sideValues.add(file.sideValues());
                sideData.accept(bytes);
              }
            });
    open.add(new Reader(member.part(), file, source, new AtomicInteger()));
    return Optional.of(open.getLast());
  }

  private Batch decode(Reader reader, Supplier<Batch> task) {
    try {
      Batch batch = task.get();
      Iterator<Column> stored = batch.columns().iterator();
      List<Column> result = new ArrayList<>();
      for (int column : columns) {
        FolderColumn named = files.folderColumn(column);
        result.add(
            named != null
                ? named.rows(reader.part(), batch.rows())
                : CommonType.convert(stored.next(), schema.fields().get(result.size())));
      }
      return new Batch(batch.rows(), result);
    } catch (CrimpException e) {
      throw MergedFiles.blame(reader.part(), e);
    } finally {
      reader.pending().decrementAndGet();
    }
  }

  private void closeDecoded() throws IOException {
    while (open.size() > (current == null ? 0 : 1) && open.getFirst().pending().get() == 0) {
      Reader reader = open.removeFirst();
      listen(reader);
      files.input().forget(reader.file());
      reader.file().close();
    }
  }

  private void listen(Reader reader) {
    OpenFile file = reader.file();
    for (Table.Remark sort : TOLD) {
      Map<String, Set<Path>> said = remarks.computeIfAbsent(sort, any -> new LinkedHashMap<>());
      (sort == Table.Remark.NOTE ? file.notes() : file.table().remarks(sort))
          .forEach(
              remark ->
                  said.computeIfAbsent(remark, any -> new LinkedHashSet<>())
                      .add(reader.part().path()));
    }
    file.unread().forEach(loss -> unread.add(MergedFiles.within(reader.part(), loss)));
  }

  /** Returns what the files that were read had to say, each sentence once. */
  List<String> remarks(Table.Remark sort) {
    open.forEach(this::listen);
    return remarks.getOrDefault(sort, Map.of()).entrySet().stream()
        .map(said -> "in " + list(said.getValue()) + ", " + said.getKey())
        .toList();
  }

  private static String list(Set<Path> paths) {
    String first =
        paths.stream().limit(MOST_NAMED).map(Path::toString).collect(Collectors.joining(", "));
    return paths.size() > MOST_NAMED
        ? first + " and " + (paths.size() - MOST_NAMED) + " more"
        : first;
  }

  String sideValues() {
    return String.join(", or ", sideValues);
  }

  @Override
  public List<String> warnings() {
    open.forEach(this::listen);
    return List.copyOf(unread);
  }

  double fraction() {
    return Math.max(0, next - 1.0) / files.members().size();
  }
}
