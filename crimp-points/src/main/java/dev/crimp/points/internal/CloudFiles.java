package dev.crimp.points.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.kitti.KittiFile;
import dev.crimp.points.internal.las.LasFile;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.points.internal.ply.PlyFile;
import dev.crimp.points.internal.xyz.XyzFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a point-cloud file of any kind as a table. */
public final class CloudFiles {
  private static final int HEAD_SIZE = 512;

  private CloudFiles() {}

  /** An open file. It closes itself after its last batch; close it to stop sooner. */
  public static final class Source implements TableSource, Closeable {
    private final InputStream in;
    private final TableSource source;

    private Source(InputStream in, TableSource source) {
      this.in = in;
      this.source = source;
    }

    @Override
    public Schema schema() {
      return source.schema();
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      Supplier<Batch> task = source.next();
      if (task == null) {
        close();
      }
      return task;
    }

    @Override
    public List<String> warnings() {
      return source.warnings();
    }

    @Override
    public boolean typesSettled() {
      return source.typesSettled();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  public static Source open(Path path) throws IOException {
    InputStream in = Files.newInputStream(path);
    try {
      return new Source(in, open(in, path.toString()));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Goes by the content first and the name second; what neither tells is taken for XYZ. */
  public static CloudSource open(InputStream stream, String name) throws IOException {
    CloudInput in = new CloudInput(stream);
    return switch (kind(in.peek(0, HEAD_SIZE), name)) {
      case PcdFile.KIND -> PcdFile.open(in);
      case PlyFile.KIND -> PlyFile.open(in);
      case LasFile.KIND, "laz" -> LasFile.open(in);
      case "bin" -> KittiFile.open(in, name, List.of());
      case XyzFile.PTS -> XyzFile.open(in, XyzFile.PTS);
      default -> XyzFile.open(in, XyzFile.XYZ);
    };
  }

  private static String kind(byte[] head, String name) {
    if (PcdFile.matches(head)) {
      return PcdFile.KIND;
    } else if (PlyFile.matches(head)) {
      return PlyFile.KIND;
    } else if (LasFile.matches(head) || LasFile.matchesLaz(head)) {
      return LasFile.KIND;
    }
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns the sink that gives back the file that a table was read from. */
  public static TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return switch (schema.origin().kind()) {
      case PcdFile.KIND -> PcdFile.restorer(schema, out);
      case PlyFile.KIND -> PlyFile.restorer(schema, out);
      case LasFile.KIND -> LasFile.restorer(schema, out);
      case KittiFile.KIND -> KittiFile.restorer(schema, out);
      case XyzFile.XYZ, XyzFile.PTS -> XyzFile.restorer(schema, out);
      default -> throw new CrimpException("the table did not come from a point-cloud file");
    };
  }
}
