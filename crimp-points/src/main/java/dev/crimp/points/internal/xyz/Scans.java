package dev.crimp.points.internal.xyz;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import dev.crimp.points.internal.file.GuessedTypes;
import dev.crimp.points.internal.file.LineReader;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.SideData;
import dev.crimp.points.internal.file.TextPoints;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The points of a PTS file: as many as its count says, then again after each further count. */
final class Scans implements Part {
  private final LineReader lines;
  private final GuessedTypes types;
  private Part scan;

  Scans(LineReader lines, GuessedTypes types, long count) {
    this.lines = lines;
    this.types = types;
    this.scan = new TextPoints(lines, types, Grid.flat(count));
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
    scan = new TextPoints(lines, types, Grid.flat(Long.parseLong(line)));
    byte[] count = lines.take();
    return () -> SideData.FILLER.batch(count);
  }

  @Override
  public boolean typesSettled() {
    return scan.typesSettled();
  }

  @Override
  public List<String> roundings() {
    return scan.roundings();
  }
}
