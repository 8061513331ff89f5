package dev.crimp.cascaded;

import dev.crimp.io.Option;

/**
 * The layers of a Cascaded stream. They alternate, run-length first, and bit packing comes last.
 *
 * @param runLayers the number of run-length layers, 0 to 7
 * @param deltaLayers the number of delta layers, 0 to 255
 * @param bitPacking whether the run lengths and the final values are bit-packed
 */
public record Scheme(int runLayers, int deltaLayers, boolean bitPacking) {
  /** The option that sets it when a file is converted to Cascaded. */
  public static final Option<Scheme> OPTION = Option.of("scheme", "cascaded");

  /** nvCOMP's default: two run-length layers, one delta layer and bit packing. */
  public static final Scheme NVCOMP_DEFAULT = new Scheme(2, 1, true);

  /** No layers: the values as they are. */
  public static final Scheme RAW = new Scheme(0, 0, false);

  static final int MAX_RUN_LAYERS = 7;
  static final int MAX_DELTA_LAYERS = 255;

  /** Throws {@link IllegalArgumentException} for a number of layers that is out of range. */
  public Scheme {
    checkLayers("run-length", runLayers, MAX_RUN_LAYERS);
    checkLayers("delta", deltaLayers, MAX_DELTA_LAYERS);
  }

  private static void checkLayers(String kind, int layers, int max) {
    if (layers < 0 || layers > max) {
      throw new IllegalArgumentException(
          "Cascaded takes 0 to " + max + " " + kind + " layers, not " + layers);
    }
  }

  /** Returns the three numbers as nvCOMP lists them, such as {@code 2,1,1}. */
  @Override
  public String toString() {
    return runLayers + "," + deltaLayers + "," + (bitPacking ? 1 : 0);
  }
}
