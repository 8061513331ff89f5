package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The family of models. */
public final class Sensors {
  /** One kind of sensor. */
  public interface Kind {
    /** Returns its code in files. */
    int code();

    /** Returns null, and quickly, if the cloud did not come from such a sensor. */
    @Nullable Fit fit(Cloud cloud);

    /** Reads all of what {@link Fit#coordinates} wrote. */
    Points read(ByteReader in, StoredCloud cloud);
  }

  /** In the order of trial. */
  public static final List<Kind> KINDS = List.of(new DepthCamera(), new Survey());

  private Sensors() {}

  /** Reads the code of a kind, and then its model. */
  public static Points read(ByteReader in, StoredCloud cloud) {
    int code = in.u8();
    for (Kind kind : KINDS) {
      if (kind.code() == code) {
        return kind.read(in, cloud);
      }
    }
    throw in.damaged("sensor model " + code + " is unknown; a later release may read it");
  }
}
