package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.message.MessageLayout;
import dev.crimp.points.internal.message.Shredder;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The messages of a topic as a table: a log time, and a column for each member. */
final class TopicTable extends Table {
  private final Table bag;
  private final TopicType type;
  private final @Nullable ContainerFile stream;

  private TopicTable(
      Table bag,
      TableSource rows,
      String description,
      TopicType type,
      @Nullable ContainerFile stream) {
    super(rows, description);
    this.bag = bag;
    this.type = type;
    this.stream = stream;
  }

  /**
   * Returns the messages from one number up to another.
   *
   * @param cursor at the topic's first message if it has {@code any}, and else at the end
   */
  static Table of(Table bag, BagCursor cursor, Channel channel, boolean any, long from, long to)
      throws IOException {
    TopicType type = TopicType.of(channel, cursor.catalog());
    MessageLayout layout = type.shown(any ? cursor.size() : 0);
    MessageType named = cursor.catalog().type(channel);
    String description = named == null ? "messages" : "messages of type " + named.name();
    ContainerFile stream = storedAsShown(bag, channel.topic(), layout);
    if (stream == null) {
      Shredding rows = new Shredding(cursor, channel.topic(), type, layout, any, from, to);
      return new TopicTable(bag, rows, description, type, null);
    }
    int[] columns = IntStream.range(0, layout.schema().fields().size()).toArray();
    boolean whole = from == 0 && to >= stream.rows();
    return new TopicTable(
        bag, stream.source(columns, from, to), description, type, whole ? stream : null);
  }

  /** Returns the stream that is the very table, with every message parsed, if there is one. */
  private static @Nullable ContainerFile storedAsShown(
      Table bag, String topic, MessageLayout layout) throws IOException {
    ContainerFile index = bag.index();
    List<ContainerFile> own =
        index == null
            ? List.of()
            : index.streams().stream().filter(stream -> stream.name().equals(topic)).toList();
    List<Field> fields = layout.schema().fields();
    return own.size() == 1
            && own.get(0).schema().fields().equals(fields)
            && Arrays.equals(
                own.get(0).schema().origin().layout(), layout.schema().origin().layout())
            && own.get(0).chunks().stream()
                .allMatch(chunk -> chunk.statistics(fields.size() - 1).nulls() == 0)
        ? own.get(0)
        : null;
  }

  @Override
  public TableSource source(Selection selection, Consumer<byte[]> sideData) throws IOException {
    return stream != null ? Scans.select(stream, selection) : super.source(selection, sideData);
  }

  @Override
  public List<String> remarks(Remark sort) {
    if (sort == Remark.DAMAGE) {
      return bag.remarks(sort);
    }
    return sort == Remark.NOTE && type.members() == null
        ? List.of("the messages are shown as bytes: " + type.fault())
        : List.of();
  }

  @Override
  public double fraction(int batches) {
    return stream != null ? (double) batches / stream.chunks().size() : Double.NaN;
  }

  @Override
  public long rows() {
    return stream != null ? stream.rows() : -1;
  }

  @Override
  public @Nullable Storage storage(int column) throws IOException {
    ContainerFile.Description stored = stream == null ? null : stream.describe(column);
    return stored == null ? null : new Storage(stored.bytes(), stored.codec());
  }

  /** Takes the messages apart as they are read. */
  private static final class Shredding implements TableSource {
    private final BagCursor cursor;
    private final String topic;
    private final TopicType type;
    private final MessageLayout layout;
    private final long from;
    private final long to;
    private final Map<Integer, Boolean> alike = new HashMap<>();
    private final AtomicLong unparsed = new AtomicLong();
    private boolean more;
    private long index;

    Shredding(
        BagCursor cursor,
        String topic,
        TopicType type,
        MessageLayout layout,
        boolean any,
        long from,
        long to) {
      this.cursor = cursor;
      this.topic = topic;
      this.type = type;
      this.layout = layout;
      this.from = from;
      this.to = to;
      more = any && to > 0;
    }

    @Override
    public Schema schema() {
      return new Schema(DataKind.TABLE, layout.schema().fields(), Origin.NONE);
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      List<TimedMessage> messages = new ArrayList<>();
      for (long weight = 0; more && weight < layout.batchBytes() && messages.size() < 1 << 16; ) {
        if (index >= from) {
          // Bytes of another type might parse by chance, and no bytes do not.
          ByteReader bytes = new ByteReader(isAlike() ? cursor.message() : new byte[0]);
          TimedMessage message = new TimedMessage(cursor.logTime(), bytes);
          messages.add(message);
          weight += message.weight(layout);
        }
        more = ++index < to && cursor.advanceIn(topic);
      }
      return messages.isEmpty() ? null : () -> batch(messages);
    }

    private boolean isAlike() {
      Channel channel = cursor.channel();
      return type.members() == null
          || alike.computeIfAbsent(
              channel.id(), id -> TopicType.of(channel, cursor.catalog()).equals(type));
    }

    private Batch batch(List<TimedMessage> messages) {
      Shredder shredder = TimedMessage.shred(layout, messages);
      unparsed.addAndGet(shredder.unparsed());
      return new Batch(messages.size(), shredder.toBatch().columns());
    }

    @Override
    public List<String> warnings() {
      return unparsed.get() == 0
          ? List.of()
          : List.of(
              "messages of '%s' that do not fit its definition, or are too large, are null: %d"
                  .formatted(topic, unparsed.get()));
    }
  }
}
