package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.CloudEncoder;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.relation.RelationEncoder;
import dev.crimp.internal.relation.RelationPlan;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.voxel.VoxelEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a {@code .crimp} file in one pass. It keeps only the index in memory. */
public final class ContainerWriter implements TableSink<ContainerWriter.Encoded> {
  private final Schema schema;

  /** The schema of the batches, which may leave their order to this writer. */
  private final Schema given;

  private final Mode mode;
  private final OutputStream out;
  private final SettledTypes types;
  private final List<Chunk> chunks = new ArrayList<>();
  private final PlanRelay relay = new PlanRelay();
  private long written;
  private long rows;

  public ContainerWriter(Schema schema, Mode mode, OutputStream out) {
    this.schema = Reordering.stored(schema);
    this.given = schema;
    this.mode = mode;
    this.out = out;
    this.types = new SettledTypes(schema.fields());
  }

  /** Has the footer state types that also hold these, one for each column of a text table. */
  public void widen(List<ColumnType> shared) {
    for (int i = 0; i < shared.size(); i++) {
      types.add(i, shared.get(i), true);
    }
  }

  /** The parts of a chunk, laid end to end, whose checksums do not yet know their place. */
  public static final class Encoded {
    private final int rows;
    private ByteWriter parts;
    private final int[] partSizes;
    private final List<Statistics> statistics = new ArrayList<>();
    private final List<ColumnType> declared = new ArrayList<>();
    private final boolean[] fitsDouble;

    private Encoded(Batch batch) {
      int columns = batch.columns().size();
      rows = batch.rows();
      parts = BatchMemory.writer(3 * rows * columns + 256);
      partSizes = new int[columns + 1];
      fitsDouble = new boolean[columns];
    }

    private void endPart(int part, int start) {
      if (parts.size() > start) {
        Checksum.append(parts, start);
      }
      partSizes[part] = parts.size() - start;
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
    return Reordering.candidates(given, batch).stream()
        .map(candidate -> prepare(candidate, PlanRelay.Leg.alone()))
        .min(Comparator.comparingInt(chunk -> chunk.parts.size()))
        .orElseThrow();
  }

  private Encoded prepare(Batch batch, PlanRelay.Leg leg) {
    int columns = batch.columns().size();
    if (columns != schema.fields().size()) {
      throw new IllegalArgumentException("the batch does not have the schema's columns");
    }
    ChunkHead.checkRows(batch);

    @Nullable Coded[] coded =
        switch (schema.kind()) {
          case TABLE ->
              RelationEncoder.encode(batch, mode, leg.followed().await(), leg.found()::set);
          case POINTS -> Coded.each(Codec.CLOUD, CloudEncoder.encode(given, batch, mode));
          case VOXELS -> Coded.each(Codec.VOXEL, VoxelEncoder.encode(schema, batch, mode));
        };

    // Only now, so that its room and what the codecs worked on are not held at once.
    Encoded chunk = new Encoded(batch);
    for (int i = 0; i < columns; i++) {
      Column column = batch.columns().get(i);
      int start = chunk.parts.size();
      chunk.statistics.add(ColumnEncoder.write(column, coded[i], mode, chunk.parts));
      chunk.endPart(i, start);
      chunk.declared.add(column.declared());
      // Only columns read from text change their type from chunk to chunk. Rounding can take their
      // spelling.
      boolean fromText =
          column.spelling() != null
              || (schema.kind() == DataKind.TABLE && Resolutions.recorded(schema, i) > 0);
      chunk.fitsDouble[i] = fromText && Conversions.fitsDouble(column);
    }
    if (batch.sideData().length > 0) {
      int start = chunk.parts.size();
      Blob.write(batch.sideData(), batch.sideData().length, mode, chunk.parts);
      chunk.endPart(columns, start);
    }
    ByteWriter lent = chunk.parts;
    chunk.parts = new ByteWriter(lent.toArray());
    chunk.parts.resize(lent.size());
    return chunk;
  }

  @Override
  public void write(Encoded chunk) throws IOException {
    writeHeaderOnce();
    ChunkHead head = new ChunkHead(chunks.size(), rows, chunk.rows, chunk.partSizes);
    for (int part = 0, end = 0; part < chunk.partSizes.length; part++) {
      end += chunk.partSizes[part];
      if (chunk.partSizes[part] > 0) {
        Checksum.move(chunk.parts.array(), end, Checksum.place(head.index(), part));
      }
    }
    for (int i = 0; i < chunk.declared.size(); i++) {
      if (chunk.statistics.get(i).nulls() < chunk.rows) {
        types.add(i, chunk.declared.get(i), chunk.fitsDouble[i]);
      }
    }
    ByteWriter headBytes = new ByteWriter();
    head.write(headBytes);
    chunks.add(new Chunk(written, headBytes.size(), head, chunk.statistics));
    rows += chunk.rows;
    emit(headBytes);
    emit(chunk.parts);
  }

  @Override
  public void finish() throws IOException {
    writeHeaderOnce();
    ByteWriter footer = new ByteWriter();
    new Footer(types.fields(), chunks).write(footer);
    emit(footer);
    out.flush();
  }

  private void writeHeaderOnce() throws IOException {
    if (written == 0) {
      ByteWriter header = new ByteWriter();
      Container.writeHeader(schema, header);
      emit(header);
    }
  }

  private void emit(ByteWriter bytes) throws IOException {
    bytes.writeTo(out);
    written += bytes.size();
  }
}
