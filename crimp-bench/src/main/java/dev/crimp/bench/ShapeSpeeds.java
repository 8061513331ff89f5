package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.array.CrimpArray;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.internal.container.ArrayFile;
import dev.crimp.internal.table.Values;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times what has a shape, in {@code small} mode on one thread: arrays, and folders of frames. */
final class ShapeSpeeds {
  private static final Context ONE_THREAD = Context.DEFAULT.withThreads(1);

  private interface Work {
    Object run() throws IOException;
  }

  private ShapeSpeeds() {}

  /** Decodes each array beside the same values as one column. */
  static void arrays(List<Path> files, double seconds, PrintStream out) throws IOException {
    List<Work> works = new ArrayList<>();
    List<Double> megabytes = new ArrayList<>();
    for (Path file : files) {
      byte[] shaped = compress(file, ReadOptions.DEFAULT);
      ValueType type = CrimpArray.open(Input.of(shaped)).type();
      Class<?> array = Values.newArray(type, 0).getClass();
      Work read = () -> CrimpArray.open(Input.of(shaped), ONE_THREAD).read(array);
      Object values = read.run();
      ByteArrayOutputStream column = new ByteArrayOutputStream();
      ArrayFile.write(type, values, 0, Array.getLength(values), Mode.SMALL, column);
      byte[] flat = column.toByteArray();
      works.add(read);
      works.add(() -> new ArrayFile(flat, 0, flat.length).read(type));
      megabytes.add((double) Array.getLength(values) * type.bytes() / 1e6);
    }
    double[] best = best(works, seconds);
    out.println("| Array | Decoding, MB/s | As one column | Ratio |\n| --- | ---: | ---: | ---: |");
    double[] logs = new double[2];
    for (int i = 0; i < files.size(); i++) {
      double[] speeds = {megabytes.get(i) / best[2 * i], megabytes.get(i) / best[2 * i + 1]};
      row(files.get(i).getFileName().toString(), speeds[0], speeds[1], out);
      logs[0] += Math.log(speeds[0]) / files.size();
      logs[1] += Math.log(speeds[1]) / files.size();
    }
    row("Geometric mean", Math.exp(logs[0]), Math.exp(logs[1]), out);
  }

  private static void row(String name, double ours, double column, PrintStream out) {
    out.printf(Locale.ROOT, "| %s | %.0f | %.0f | %.2f |%n", name, ours, column, ours / column);
  }

  /** Packs each folder of frames, with the reading of its files and the fitting of its sensor. */
  static void frames(List<Path> recordings, double seconds, PrintStream out) throws IOException {
    List<Path> folders = new ArrayList<>();
    List<Work> works = new ArrayList<>();
    for (Path folder : recordings) {
      if (Files.isDirectory(folder) && FileKind.ofContent(folder).isEmpty()) {
        folders.add(folder);
        works.add(() -> compress(folder, ReadOptions.DEFAULT.withKind(FileKind.FOLDER)));
      }
    }
    double[] best = best(works, seconds);
    out.println("| Folder | Bytes | Frames encoded a second |\n| --- | ---: | ---: |");
    for (int i = 0; i < best.length; i++) {
      try (Stream<Path> frames = Files.list(folders.get(i))) {
        out.printf(
            Locale.ROOT,
            "| %s | %,d | %.1f |%n",
            folders.get(i).getFileName(),
            Array.getLength(works.get(i).run()),
            (double) frames.count() / best[i]);
      }
    }
  }

  private static byte[] compress(Path path, ReadOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFile file = CrimpFiles.open(Input.of(path), options, ONE_THREAD)) {
      file.plan(FileKind.CRIMP).writeTo(Output.of(out));
    }
    return out.toByteArray();
  }

  /** Runs them in turn until the time is up, and returns the least seconds of each. */
  private static double[] best(List<Work> works, double seconds) throws IOException {
    double[] best = new double[works.size()];
    Arrays.fill(best, Double.MAX_VALUE);
    long end = System.nanoTime() + (long) (seconds * 1e9);
    do {
      for (int i = 0; i < best.length; i++) {
        long start = System.nanoTime();
        works.get(i).run();
        best[i] = Math.min(best[i], (double) (System.nanoTime() - start) / 1e9);
      }
    } while (System.nanoTime() < end);
    return best;
  }
}
