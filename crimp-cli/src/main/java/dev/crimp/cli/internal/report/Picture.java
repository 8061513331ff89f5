package dev.crimp.cli.internal.report;

import dev.crimp.internal.cloud.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A drawing of the rows that pass through it. */
public interface Picture extends TableSink<Batch> {
  /** Returns what the rows of a table show, or null if they have no places; they go on to next. */
  static @Nullable Picture of(Schema schema, TableSink<Batch> next) {
    Axes axes = Axes.of(schema.fields());
    if (axes == null) {
      return null;
    }
    return switch (schema.kind()) {
      case TABLE -> null;
      case POINTS -> new TopView(schema, axes, next);
      case VOXELS -> new IsometricView(schema, next);
    };
  }

  /** Returns what one row is called. */
  String noun();

  void writePng(String title, OutputStream out) throws IOException;
}
