package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.relation.RelationPlan;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Writes a {@code .crimp} file in one pass. It keeps only the index in memory. */
public final class ContainerWriter implements TableSink<ContainerWriter.Encoded> {
  private final Schema schema;
  private final TypeTree tree;
  private final Mode mode;
  private final OutputStream out;
  private final Table main;

  /** By their declarations, whose bytes are held as ISO 8859-1. */
  private final Map<String, Table> streams = new LinkedHashMap<>();

  private final PlanRelay relay = new PlanRelay();
  private long written;

  /** A batch as a chunk of the main table, with those of its streams. */
  public static final class Encoded {
    private final EncodedChunk main;
    private final List<Member> members = new ArrayList<>();

    private Encoded(EncodedChunk main) {
      this.main = main;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Member(byte[] declaration, List<Field> fields, EncodedChunk chunk) {}

  /** The main table or a stream, as far as it is written. */
  private static final class Table {
    final int number;
    final SettledTypes types;
    final List<Chunk> chunks = new ArrayList<>();
    private int placed;
    private long rows;

    Table(int number, List<Field> fields) {
      this.number = number;
      types = new SettledTypes(fields);
    }

    ChunkHead place(EncodedChunk chunk) {
      ChunkHead head = chunk.place(number, placed++, rows);
      rows += head.rows();
      chunk.settle(types);
      return head;
    }

    ChunkIndex index() {
      return new ChunkIndex(types.fields(), chunks);
    }
  }

  public ContainerWriter(Schema schema, Mode mode, OutputStream out) {
    this.schema = schema;
    this.mode = mode;
    this.out = out;
    tree = new TypeTree(schema.fields());
    main = new Table(0, schema.fields());
  }

  /** Has the footer state types that also hold these, one for each column of a text table. */
  public void widen(List<ColumnType> shared) {
    for (int i = 0; i < shared.size(); i++) {
      main.types.add(i, shared.get(i), true);
    }
  }

  @Override
  public Supplier<Encoded> job(Supplier<Batch> task) {
    if (schema.kind() != DataKind.TABLE || mode != Mode.SMALL) {
      return TableSink.super.job(task);
    }
    PlanRelay.Leg leg = relay.next();
    return () -> {
      try {
        return prepare(task.get(), leg);
      } finally {
        leg.found().set(RelationPlan.NONE);
      }
    };
  }

  @Override
  public void close() {
    relay.abandon();
  }

  @Override
  public Encoded prepare(Batch batch) {
    return prepare(batch, PlanRelay.Leg.alone());
  }

  private Encoded prepare(Batch batch, PlanRelay.Leg leg) {
    Encoded encoded = new Encoded(encode(schema, tree, batch, leg));
    leg.found().set(RelationPlan.NONE);
    for (StreamBatch stream : batch.streams()) {
      List<Field> fields = stream.schema().fields();
      byte[] declaration = Streams.declaration(stream);
      Batch rows = stream.batch().get();
      if (!rows.streams().isEmpty()) {
        throw new IllegalArgumentException("a stream cannot have streams of its own");
      }
      EncodedChunk chunk =
          encode(stream.schema(), new TypeTree(fields), rows, PlanRelay.Leg.alone());
      encoded.members.add(new Member(declaration, fields, chunk));
    }
    return encoded;
  }

  /** A schema may leave the order of its points to this writer, which takes the smallest. */
  private EncodedChunk encode(Schema given, TypeTree types, Batch batch, PlanRelay.Leg leg) {
    return Reordering.candidates(given, batch).stream()
        .map(candidate -> new EncodedChunk(given, types, candidate, mode, leg))
        .min(Comparator.comparingInt(chunk -> chunk.parts().length))
        .orElseThrow();
  }

  @Override
  public void write(Encoded group) throws IOException {
    writeHeaderOnce();
    int known = streams.size();
    List<byte[]> declarations = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    List<ChunkHead> heads = new ArrayList<>();
    List<Members.Member> sizes = new ArrayList<>();
    for (Member member : group.members) {
      String key = new String(member.declaration, StandardCharsets.ISO_8859_1);
      Table stream = streams.get(key);
      if (stream == null) {
        stream = new Table(streams.size() + 1, member.fields);
        streams.put(key, stream);
        declarations.add(member.declaration);
      }
      ChunkHead head = stream.place(member.chunk);
      tables.add(stream);
      heads.add(head);
      sizes.add(new Members.Member(stream.number, head.bytes().length + head.partsSize()));
    }

    ChunkHead head = main.place(group.main);
    ByteWriter declared = new ByteWriter();
    if (!declarations.isEmpty()) {
      Streams.write(known + 1, declarations, declared);
      Checksum.move(declared.array(), declared.size(), head.place(head.partSizes().length));
    }
    emit(main, head.with(new Members(declared.size(), sizes)), group.main);
    emit(declared.toArray());
    for (int i = 0; i < heads.size(); i++) {
      emit(tables.get(i), heads.get(i), group.members.get(i).chunk);
    }
  }

  @Override
  public void finish() throws IOException {
    writeHeaderOnce();
    ByteWriter footer = new ByteWriter();
    List<ChunkIndex> indexes = new ArrayList<>();
    for (Table stream : streams.values()) {
      indexes.add(stream.index());
    }
    Footer.write(main.index(), indexes, footer);
    emit(footer.toArray());
    out.flush();
  }

  private void writeHeaderOnce() throws IOException {
    if (written == 0) {
      ByteWriter header = new ByteWriter();
      Container.writeHeader(Reordering.stored(schema), header);
      emit(header.toArray());
    }
  }

  private void emit(Table table, ChunkHead head, EncodedChunk chunk) throws IOException {
    byte[] section = head.bytes();
    table.chunks.add(new Chunk(written, section.length, head, chunk.statistics()));
    emit(section);
    emit(chunk.parts());
  }

  private void emit(byte[] bytes) throws IOException {
    out.write(bytes);
    written += bytes.length;
  }
}
