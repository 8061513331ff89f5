package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.lidar.SpinningLidar;
import dev.crimp.internal.sensor.DepthCamera;
import dev.crimp.internal.sensor.Points;
import dev.crimp.internal.sensor.Sensor;
import dev.crimp.internal.sensor.StoredCloud;
import dev.crimp.internal.sensor.Survey;
import java.util.List;

/** The family of models. */
final class Sensors {
  /** In the order of trial. */
  static final List<Sensor> KINDS = List.of(new DepthCamera(), new SpinningLidar(), new Survey());

  private Sensors() {}

  /** Reads the code of a kind, and then its model. */
  static Points read(ByteReader in, StoredCloud cloud) {
    int code = in.u8();
    for (Sensor kind : KINDS) {
      if (kind.code() == code) {
        return kind.read(in, cloud);
      }
    }
    throw in.damaged("sensor model " + code + " is unknown; a later release may read it");
  }
}
