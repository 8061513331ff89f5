package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.cloud.CloudDecoder;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.JointValues;
import dev.crimp.internal.relation.RelationDecoder;
import dev.crimp.internal.shape.ShapeDecoder;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.voxel.VoxelDecoder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Decodes columns with the same count of rows, which may depend on each other; the mirror of {@link
 * TableEncoder}. One thread only.
 */
final class TableDecoder {
  private final ChunkDecoder chunk;
  private final int rows;
  private final List<Integer> peers;
  private final List<Field> fields;
  private final Map<Integer, ColumnDecoder> parsed = new HashMap<>();
  private final CloudDecoder cloud;
  private final VoxelDecoder voxels;
  private final RelationDecoder relations;

  /** The columns that were decoded whole, which a relation may ask for again. */
  private final Map<Integer, Column> whole = new HashMap<>();

  /** Takes the nodes that are its columns, in rising order, and a field for each. */
  TableDecoder(ChunkDecoder chunk, int rows, List<Integer> peers, List<Field> fields) {
    this.chunk = chunk;
    this.rows = rows;
    this.peers = peers;
    this.fields = fields;
    cloud = new CloudDecoder(rows, fields.size(), this::column);
    voxels = new VoxelDecoder(rows, this::column);
    relations = new RelationDecoder(rows, fields, this::column, column -> shared(column, 0, rows));
  }

  int columnOf(int node) {
    return Collections.binarySearch(peers, node);
  }

  VoxelDecoder voxels() {
    return voxels;
  }

  /** Decodes some rows of a column. A whole column is decoded only once. */
  Column shared(int column, int from, int to) {
    Column known = whole.get(column);
    if (known != null) {
      return Slices.rows(known, from, to);
    }
    Column decoded = rows(column, from, to, BatchMemory::longsToFill);
    if (to - from == rows) {
      whole.put(column, decoded);
    }
    return decoded;
  }

  /** See {@link ColumnDecoder#read(int, int, IntFunction)}. */
  Column rows(int column, int from, int to, IntFunction<long[]> memory) {
    ColumnDecoder decoder = column(column);
    try {
      return decoder.read(from, to, memory);
    } catch (CrimpException e) {
      throw chunk.named(peers.get(column), e);
    }
  }

  ColumnDecoder column(int column) {
    ColumnDecoder decoder = parsed.get(column);
    if (decoder != null) {
      return decoder;
    }
    int holder = column;
    while (holder > 0 && !chunk.hasPart(peers.get(holder))) {
      holder--;
    }
    if (chunk.hasPart(peers.get(holder)) && !parsed.containsKey(holder)) {
      parse(holder);
    }
    decoder = parsed.get(column);
    return decoder != null
        ? decoder
        : new ColumnDecoder(fields.get(column).type(), rows, column, voxels);
  }

  /** Parses a part, which for a block stands for the columns after it that have none. */
  private void parse(int column) {
    ByteReader in = chunk.checked(peers.get(column));
    try {
      if (!ShapeDecoder.isBlock(in)) {
        parsed.put(column, new ColumnDecoder(in, rows, column, this::joint));
        return;
      }
      int end = column + 1;
      while (end < peers.size() && !chunk.hasPart(peers.get(end))) {
        end++;
      }
      ShapeDecoder block = new ShapeDecoder(in, column, end - column - 1, rows);
      for (int member = column; member < end; member++) {
        parsed.put(member, block.column(member));
      }
    } catch (CrimpException e) {
      throw chunk.named(peers.get(column), e);
    }
  }

  private JointValues joint(Codec codec) {
    return switch (codec) {
      case CLOUD -> cloud;
      case VOXEL -> voxels;
      case CHAIN, RELATION, SHAPED -> relations;
    };
  }
}
