package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.points.PointField;

/** A coder whose codes vary in length, and which works on its field as a column of longs. */
abstract class ColumnCoder extends FieldCoder {
  final PointField field;

  ColumnCoder(PointField field, int length, int slotCount) {
    super(length, slotCount);
    this.field = field;
  }

  /** Fills and returns {@link Tile#values}. */
  final long[] gather(Tile tile) {
    int at = tile.start + field.offset();
    Columns.gather(field.type(), tile.points, at, tile.pointStep, tile.values, tile.count);
    return tile.values;
  }

  final void scatter(long[] values, Tile tile) {
    int at = tile.start + field.offset();
    Columns.scatter(field.type(), values, tile.count, tile.points, at, tile.pointStep);
  }

  /** Returns the refusal of the tile's point {@code index}. */
  final CrimpException refuse(Tile tile, int index, String why) {
    return new CrimpException(
        "field " + field.name() + " of point " + (tile.firstPoint + index) + ": " + why);
  }

  final CrimpException offTheGrid(Tile tile, int index, Number value, float resolution) {
    return refuse(
        tile,
        index,
        "Cloudini cannot hold "
            + value
            + " at a resolution of "
            + HeaderTemplate.spell(resolution)
            + "; leave the field exact"
            + (Double.isInfinite(value.doubleValue()) ? "" : " or make its resolution coarser"));
  }
}
