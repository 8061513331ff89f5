package dev.crimp.points.internal.ros;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.ros.BagRow.Payload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive entries of a bag as a batch: a row for each, and their data end to end as the side
 * data. In a {@code .crimp} file the messages are in streams, and a {@link StreamGuide} follows the
 * data. Only what is asked for is decoded. One thread only.
 */
final class BagBatch {
  /** A batch ends once its data, with clouds as plain points, has this many bytes. */
  static final int FULL_SIZE = 1 << 23;

  /** The columns, in order. */
  private enum Cell {
    KIND(ValueType.U8),
    CHANNEL(ValueType.U16),
    SEQUENCE(ValueType.U32),
    LOG_TIME(ValueType.U64),
    PUBLISH_TIME(ValueType.U64),
    SIZE(ValueType.U32),
    PAYLOAD(ValueType.U8),
    STORED(ValueType.U32);

    private final ValueType type;

    Cell(ValueType type) {
      this.type = type;
    }

    Field field() {
      return new Field(name().toLowerCase(Locale.ROOT), ColumnType.of(type));
    }

    long of(BagRow row) {
      return switch (this) {
        case KIND -> row.entry().opcode();
        case CHANNEL -> row.entry().channel();
        case SEQUENCE -> Integer.toUnsignedLong(row.entry().sequence());
        case LOG_TIME -> row.entry().logTime();
        case PUBLISH_TIME -> row.entry().publishTime();
        case SIZE -> row.size();
        case PAYLOAD -> BagRow.Payload.BY_CODE.indexOf(row.payload());
        case STORED -> row.entry().data().length;
      };
    }
  }

  static final List<Field> FIELDS = Arrays.stream(Cell.values()).map(Cell::field).toList();

  private final int rows;
  private final IntFunction<Column> columns;
  private final Supplier<byte[]> fetch;
  private final List<StreamBatch> streams;
  private final Map<Cell, long[]> cells = new EnumMap<>(Cell.class);
  private @Nullable SideData sideData;

  /** The messages of each run of streams, by the place of its first. */
  private final Map<Integer, StreamedMessages> runs = new HashMap<>();

  private final StreamedPoints points;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record SideData(byte[] bytes, int[] starts, @Nullable StreamGuide guide) {}

  BagBatch(Batch batch) {
    this(batch.rows(), batch.columns()::get, batch::sideData, batch.streams());
    if (batch.columns().size() != FIELDS.size()) {
      throw damaged();
    }
  }

  private BagBatch(
      int rows, IntFunction<Column> columns, Supplier<byte[]> fetch, List<StreamBatch> streams) {
    this.rows = rows;
    this.columns = columns;
    this.fetch = fetch;
    this.streams = streams;
    points = new StreamedPoints(streams);
  }

  /** Returns a chunk of a file, whose failed reads throw {@link UncheckedIOException}. */
  static BagBatch of(ContainerFile bag, Chunk chunk) throws IOException {
    ChunkDecoder decoder = bag.decoder(chunk);
    return new BagBatch(
        chunk.rows(),
        column -> decoder.rows(column, 0, chunk.rows()),
        decoder::sideData,
        bag.members(chunk));
  }

  static Batch of(List<BagRow> rows) {
    return of(rows, new byte[0]);
  }

  static Batch of(List<BagRow> rows, byte[] guide) {
    List<Column> columns = new ArrayList<>();
    for (Cell cell : Cell.values()) {
      columns.add(Column.of(ColumnType.of(cell.type), rows.size(), values(rows, cell::of), null));
    }
    byte[] data = new byte[(int) Arrays.stream(values(rows, Cell.STORED::of)).sum() + guide.length];
    int at = 0;
    for (BagRow row : rows) {
      System.arraycopy(row.entry().data(), 0, data, at, row.entry().data().length);
      at += row.entry().data().length;
    }
    System.arraycopy(guide, 0, data, at, guide.length);
    return new Batch(rows.size(), columns, data);
  }

  private static long[] values(List<BagRow> rows, ToLongFunction<BagRow> cell) {
    return rows.stream().mapToLong(cell).toArray();
  }

  /** Returns false if a chunk's statistics show that it has nothing but messages. */
  @SuppressWarnings("EnumOrdinal") // The constants are the columns, in order.
  static boolean mayHaveRecords(Chunk chunk) {
    Column kinds = chunk.statistics(Cell.KIND.ordinal()).bounds();
    return kinds == null || kinds.values()[0] != Mcap.MESSAGE || kinds.values()[1] != Mcap.MESSAGE;
  }

  /** Returns the least and the greatest log time of a chunk's rows, or null if not stated. */
  @SuppressWarnings("EnumOrdinal") // The constants are the columns, in order.
  static @Nullable Column logTimes(Chunk chunk) {
    return chunk.statistics(Cell.LOG_TIME.ordinal()).bounds();
  }

  /** Returns the least log time of a message, or all ones if there is none. */
  long firstLogTime() {
    StreamGuide guide = sideData().guide();
    long first = guide == null ? -1 : guide.firstLogTime();
    for (int row = 0; guide == null && row < rows; row++) {
      if (opcode(row) == Mcap.MESSAGE && Long.compareUnsigned(logTime(row), first) < 0) {
        first = logTime(row);
      }
    }
    return first;
  }

  int rows() {
    return rows;
  }

  int opcode(int row) {
    return (int) cell(Cell.KIND, row) & 0xFF;
  }

  int channel(int row) {
    return (int) cell(Cell.CHANNEL, row);
  }

  long logTime(int row) {
    return cell(Cell.LOG_TIME, row);
  }

  long size(int row) {
    return cell(Cell.SIZE, row);
  }

  long stored(int row) {
    return cell(Cell.STORED, row);
  }

  Payload payload(int row) {
    long code = cell(Cell.PAYLOAD, row);
    if (code < 0 || code >= Payload.BY_CODE.size()) {
      throw damaged();
    }
    return Payload.BY_CODE.get((int) code);
  }

  /** Returns a row as it stands in a bag. Asking for rows in rising order is quickest. */
  BagRow row(int row) {
    return new BagRow(entry(row, data(row)), payload(row).plain());
  }

  /** Returns a row's entry with other data. */
  Entry entry(int row, byte[] data) {
    return new Entry(
        opcode(row),
        channel(row),
        (int) cell(Cell.SEQUENCE, row),
        logTime(row),
        cell(Cell.PUBLISH_TIME, row),
        data);
  }

  /** Returns a row's data as it stands in a bag, without a copy where that can be. */
  ByteReader view(int row) {
    Payload payload = payload(row);
    return payload == payload.plain() ? storedData(row) : new ByteReader(data(row));
  }

  byte[] data(int row) {
    return switch (payload(row)) {
      case OTHER, CLOUD, COMPRESSED_CLOUD -> storedData(row).bytes(stored(row));
      case NESTED_CLOUD -> nestedCloud(row);
      case STREAMED, STREAMED_COMPRESSED_CLOUD -> run(row).message(row);
      case STREAMED_CLOUD -> CloudEnvelope.read(storedData(row)).fill(points, holdable(row));
    };
  }

  /** Returns how the points of a row's cloud were rounded when it was stored. */
  Resolutions rounding(int row) {
    return switch (payload(row)) {
      case NESTED_CLOUD -> Resolutions.recorded(nestedFile(row).schema());
      case STREAMED_CLOUD ->
          Resolutions.recorded(
              stream(streams, CloudEnvelope.read(storedData(row)).place()).schema());
      default -> Resolutions.NONE;
    };
  }

  int holdable(int row) {
    return Mcap.holdable(size(row), -1, "a record of the bag");
  }

  /** Returns something made of each {@link #row}. */
  <T> List<T> map(Function<BagRow, T> change) {
    checkTotal();
    List<T> all = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      all.add(change.apply(row(row)));
    }
    return all;
  }

  /** Refuses rows whose data cannot all be held at once. */
  void checkTotal() {
    long total = 0;
    for (int row = 0; row < rows; row++) {
      total += holdable(row);
    }
    Mcap.holdable(Math.max(0, total - FULL_SIZE), -1, "a record of the bag");
  }

  ByteReader storedData(int row) {
    SideData side = sideData();
    int start = side.starts[row];
    return new ByteReader(side.bytes, start, side.starts[row + 1] - start, 0);
  }

  private SideData sideData() {
    if (sideData == null) {
      byte[] bytes = fetch.get();
      int[] starts = new int[rows + 1];
      for (int row = 0; row < rows; row++) {
        if (stored(row) < 0 || stored(row) > bytes.length - starts[row]) {
          throw damaged();
        }
        starts[row + 1] = starts[row] + (int) stored(row);
      }
      ByteReader rest = new ByteReader(bytes, starts[rows], bytes.length - starts[rows], 0);
      sideData = new SideData(bytes, starts, rest.remaining() == 0 ? null : StreamGuide.read(rest));
    }
    return sideData;
  }

  private StreamedMessages run(int row) {
    if (runs.isEmpty()) {
      IntStream.range(0, rows)
          .filter(other -> payload(other).isTableRow())
          .boxed()
          .collect(Collectors.groupingBy(this::place))
          .forEach(
              (first, own) ->
                  runs.put(first, new StreamedMessages(streams, first, own, this::holdable)));
    }
    return Objects.requireNonNull(runs.get(place(row)));
  }

  private int place(int row) {
    StreamGuide guide = sideData().guide();
    Integer place = guide == null ? null : guide.places().get(channel(row));
    if (place == null) {
      throw damaged();
    }
    return place;
  }

  static StreamBatch stream(List<StreamBatch> streams, int place) {
    if (place >= streams.size()) {
      throw damaged();
    }
    return streams.get(place);
  }

  private ContainerFile nestedFile(int row) {
    return ContainerFile.of(storedData(row).bytes(stored(row)));
  }

  private byte[] nestedCloud(int row) {
    ByteWriter message = new ByteWriter();
    try {
      TableSource cloud = nestedFile(row).source();
      Pipeline.run(cloud, MessageRestorer.of(cloud.schema(), message::bytes), 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (CrimpException e) {
      throw new CrimpException("in the cloud of log time " + logTime(row) + ", " + e.reason());
    }
    if (message.size() != size(row)) {
      throw new CrimpException("a stored cloud does not have its stated size");
    }
    return message.toArray();
  }

  @SuppressWarnings("EnumOrdinal") // The constants are the columns, in order.
  private long cell(Cell cell, int row) {
    long[] values = cells.get(cell);
    if (values == null) {
      Column column = columns.apply(cell.ordinal());
      if (column.type().valueType() != cell.type) {
        throw damaged();
      }
      values = column.values();
      cells.put(cell, values);
    }
    return values[row];
  }

  static CrimpException damaged() {
    return new CrimpException("the table of the bag's records is damaged, or needs a newer Crimp");
  }
}
