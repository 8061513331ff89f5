package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.cloud.CloudDecoder;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.JointValues;
import dev.crimp.internal.column.StoredRows;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.relation.RelationDecoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.voxel.VoxelDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks and decodes the parts of one chunk as they are needed, and names the chunk and column in
 * each fault. One thread only.
 */
public final class ChunkDecoder implements Supplier<Batch> {
  private final ChunkHead head;
  private final List<Field> fields;
  private final IntFunction<ByteReader> parts;
  private final Map<Integer, ColumnDecoder> parsed = new HashMap<>();
  private final CloudDecoder cloud;
  private final VoxelDecoder voxels;
  private final RelationDecoder relations;

  /** The columns that were decoded whole, which a relation may ask for again. */
  private final Map<Integer, Column> whole = new HashMap<>();

  /** Takes the way to get each part's bytes, by its index. */
  ChunkDecoder(ChunkHead head, List<Field> fields, IntFunction<ByteReader> parts) {
    this.head = head;
    this.fields = fields;
    this.parts = parts;
    cloud = new CloudDecoder(head.rows(), fields.size(), this::column);
    voxels = new VoxelDecoder(head.rows(), this::column);
    relations =
        new RelationDecoder(
            head.rows(), fields, this::column, column -> rows(column, 0, head.rows()));
  }

  /** Takes all the parts, laid end to end. */
  static ChunkDecoder of(ChunkHead head, List<Field> fields, ByteReader all) {
    List<ByteReader> parts = new ArrayList<>();
    for (int size : head.partSizes()) {
      parts.add(all.slice(size));
    }
    return new ChunkDecoder(head, fields, parts::get);
  }

  /** See {@link VoxelDecoder#read}. Like {@link #all}, it checks every part. */
  public boolean voxels(long[] keys, byte[] colours) {
    try {
      sideData();
      return voxels.read(keys, colours);
    } catch (CrimpException e) {
      throw named(fields.size(), e);
    }
  }

  /** Returns {@link #all}. */
  @Override
  public Batch get() {
    return all();
  }

  public int rowCount() {
    return head.rows();
  }

  public Batch all() {
    return Allocation.room(
        (long) head.rows() * fields.size(),
        Long.BYTES,
        "the cells of a chunk",
        cells -> decodeAll());
  }

  /**
   * Returns every column as it is stored, or null unless they have these types and take no more
   * than a change of order.
   */
  public @Nullable List<StoredRows> stored(List<ValueType> types) {
    if (types.size() != fields.size()) {
      return null;
    }
    List<StoredRows> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      ColumnType type = ColumnType.of(types.get(i));
      StoredRows rows = type.equals(fields.get(i).type()) ? column(i).stored(type) : null;
      if (rows == null) {
        return null;
      }
      columns.add(rows);
    }
    sideData();
    return columns;
  }

  private Batch decodeAll() {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      columns.add(rows(i, 0, head.rows()));
    }
    return new Batch(head.rows(), columns, sideData());
  }

  public byte[] sideData() {
    if (head.partSizes()[fields.size()] == 0) {
      return new byte[0];
    }
    ByteReader in = checked(fields.size());
    byte[] sideData = Blob.read(in);
    in.expectEnd("the verbatim bytes of a chunk");
    return sideData;
  }

  /** Decodes some rows of a column. A whole column is decoded only once. */
  public Column rows(int column, int from, int to) {
    Column known = whole.get(column);
    if (known != null) {
      return Slices.rows(known, from, to);
    }
    Column decoded = rows(column, from, to, BatchMemory::longsToFill);
    if (to - from == head.rows()) {
      whole.put(column, decoded);
    }
    return decoded;
  }

  /** See {@link ColumnDecoder#read(int, int, IntFunction)}. */
  public Column rows(int column, int from, int to, IntFunction<long[]> memory) {
    ColumnDecoder decoder = column(column);
    try {
      return decoder.read(from, to, memory);
    } catch (CrimpException e) {
      throw named(column, e);
    }
  }

  ColumnDecoder column(int column) {
    ColumnDecoder decoder = parsed.get(column);
    if (head.partSizes()[column] == 0) {
      return new ColumnDecoder(fields.get(column).type(), head.rows(), column, voxels);
    } else if (decoder == null) {
      ByteReader in = checked(column);
      try {
        decoder = new ColumnDecoder(in, head.rows(), column, this::joint);
      } catch (CrimpException e) {
        throw named(column, e);
      }
      parsed.put(column, decoder);
    }
    return decoder;
  }

  private JointValues joint(Codec codec) {
    return switch (codec) {
      case CLOUD -> cloud;
      case VOXEL -> voxels;
      case CHAIN, RELATION -> relations;
    };
  }

  private ByteReader checked(int part) {
    ByteReader bytes = parts.apply(part).duplicate();
    if (!Checksum.holds(bytes, Checksum.place(head.index(), part))) {
      throw Checksum.mismatch(bytes, name(part));
    }
    return Checksum.content(bytes);
  }

  private CrimpException named(int part, CrimpException fault) {
    return new CrimpException(fault.offset(), "in " + name(part) + ", " + fault.reason());
  }

  private String name(int part) {
    String chunk = "chunk " + head.index();
    if (head.rows() > 0) {
      chunk += " (rows " + head.firstRow() + " to " + (head.firstRow() + head.rows() - 1) + ")";
    }
    return part < fields.size() ? "column \"" + fields.get(part).name() + "\" of " + chunk : chunk;
  }
}
