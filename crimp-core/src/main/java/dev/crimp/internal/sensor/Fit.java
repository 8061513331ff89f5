package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/** A model that suits a chunk, on the encoder's side; the mirror of {@link Points}. */
public interface Fit {
  /**
   * Bytes that a model offers.
   *
   * @param sure whether they are so few that the ordinary predictors need no trial
   */
  record Offer(ByteWriter bytes, boolean sure) {}

  /** Returns the model with x, y and z of every row, missing points included. */
  Offer coordinates();

  /** Returns whether the coordinates refer to another column, which must then be stored alone. */
  default boolean needs(int column) {
    return false;
  }

  /**
   * Returns every row of another column of numbers, or null to leave it to the ordinary predictors.
   * Columns are asked for in order, and may refer to the values of those before them.
   */
  @Nullable Offer field(int column);
}
