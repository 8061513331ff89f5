package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import org.jspecify.annotations.Nullable;

/** One kind of sensor. */
public interface Sensor {
  /** Returns its code in files. */
  int code();

  /** Returns null, and quickly, if the cloud did not come from such a sensor. */
  @Nullable Fit fit(Cloud cloud);

  /** Reads all of what {@link Fit#coordinates} wrote. */
  Points read(ByteReader in, StoredCloud cloud);
}
