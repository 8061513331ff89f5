package dev.crimp.points.internal.xyz;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.points.internal.Grid;
import dev.crimp.points.internal.file.LineReader;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.Residue;
import dev.crimp.points.internal.file.TextPoints;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The points of a PTS file: as many as its count says, then again after each further count. */
final class Scans implements Part {
  private final LineReader lines;
  private final List<Field> fields;
  private Part scan;

  Scans(LineReader lines, List<Field> fields, long count) {
    this.lines = lines;
    this.fields = fields;
    this.scan = new TextPoints(lines, fields, new BitSet(), Grid.flat(count));
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    Supplier<Batch> points = scan.next();
    if (points != null) {
      return points;
    }
    String line = lines.next();
    while (line != null && line.isEmpty()) {
      line = lines.next();
    }
    if (line == null || !XyzHeader.COUNT.matcher(line).matches()) {
      return null;
    }
    scan = new TextPoints(lines, fields, new BitSet(), Grid.flat(Long.parseLong(line)));
    byte[] count = lines.take();
    return () -> Residue.FILLER.batch(count);
  }
}
