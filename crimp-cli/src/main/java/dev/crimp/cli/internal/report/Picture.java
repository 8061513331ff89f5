package dev.crimp.cli.internal.report;

import dev.crimp.file.DataFile;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A drawing of a file's rows. */
public interface Picture {
  /** Reads a file for what its rows show, or returns null if they have no places. */
  static @Nullable Picture of(DataFile file) throws IOException {
    Schema schema = file.schema();
    List<String> names =
        schema.names().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    if (schema.kind() == Schema.Kind.TABLE || !names.containsAll(List.of("x", "y", "z"))) {
      return null;
    }
    return schema.kind() == Schema.Kind.VOXELS
        ? new IsometricView(file)
        : new TopView(
            file,
            Selection.ALL.columnsAt(names.indexOf("x"), names.indexOf("y"), names.indexOf("z")));
  }

  /** Returns what one row is called. */
  String noun();

  void writePng(String title, OutputStream out) throws IOException;
}
