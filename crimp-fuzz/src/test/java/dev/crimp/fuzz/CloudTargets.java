package dev.crimp.fuzz;

import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.cloudini.CloudiniSource;
import dev.crimp.points.internal.kitti.KittiFile;
import dev.crimp.points.internal.kitti.KittiWriter;
import dev.crimp.points.internal.las.LasFile;
import dev.crimp.points.internal.las.LasWriter;
import dev.crimp.points.internal.pcd.PcdData;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.points.internal.ply.PlyFile;
import dev.crimp.points.internal.ply.PlyFormat;
import dev.crimp.points.internal.ros.MessageWriter;
import dev.crimp.points.internal.xyz.XyzFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The readers of point-cloud files, and Cloudini. */
final class CloudTargets {
  static final List<Target> ALL =
      List.of(
          new Target("pcd", CloudSeeds::pcd, CloudTargets::pcd),
          new Target("ply", CloudSeeds::ply, file -> exact(file, PlyFile::open)),
          new Target("las", LasSeeds::plain, CloudTargets::las),
          new Target("laz", LasSeeds::compressed, CloudTargets::las),
          new Target(
              "kitti",
              CloudSeeds::kitti,
              file -> exact(file, in -> KittiFile.open(in, "", List.of()))),
          new Target("xyz", CloudSeeds::xyz, CloudTargets::xyz),
          new Target("cloudini", CloudSeeds::cloudini, CloudTargets::cloudini));

  private static final List<Trips.Sinks> WRITERS =
      List.of(
          (schema, out) -> PcdFile.writer(schema, PcdData.ASCII, out),
          (schema, out) -> PcdFile.writer(schema, PcdData.BINARY_COMPRESSED, out),
          (schema, out) -> PlyFile.writer(schema, PlyFormat.BINARY_BIG_ENDIAN, out),
          (schema, out) -> XyzFile.writer(schema, XyzFile.XYZ, out),
          (schema, out) -> new KittiWriter(schema, "", List.of(), out),
          (schema, out) -> MessageWriter.of(schema, out::write),
          LasWriter::new);

  private interface Reader {
    TableSource open(InputStream in) throws IOException;
  }

  private CloudTargets() {}

  private static TableSource open(byte[] file, Reader reader) throws IOException {
    return reader.open(new ByteArrayInputStream(file));
  }

  /** Returns the file that comes back from .crimp, and tries one conversion on the way. */
  private static byte[] restored(byte[] file, Reader reader) throws IOException {
    Target.attempt(() -> OpenFile.of(Input.of(file).named("cloud.xyz")).table().source());
    byte[] back =
        Trips.restored(
            open(file, reader),
            Trips.mode(file),
            (schema, out) -> Kinds.restorerOf(schema).restorer(schema, out));
    Target.attempt(
        () ->
            Trips.write(
                Convention.withUsualNames(RealCoordinates.of(open(file, reader))),
                Trips.pick(WRITERS, file)));
    return back;
  }

  private static void exact(byte[] file, Reader reader) throws IOException {
    Target.require(Arrays.equals(restored(file, reader), file), "a file restores byte for byte");
  }

  private static void samePoints(byte[] file, Reader reader) throws IOException {
    byte[] back = restored(file, reader);
    byte[] points = Target.surely(() -> points(open(back, reader)));
    Target.require(Arrays.equals(points, points(open(file, reader))), "the points come back");
  }

  private static byte[] points(TableSource source) throws IOException {
    PointRecords records = new PointRecords(PointRecords.packed(source.schema()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
      out.write(records.encode(task.get()));
    }
    return out.toByteArray();
  }

  private static void pcd(byte[] file) throws IOException {
    TableSource source = Trips.under(Limit.COLUMNS, "400", () -> open(file, PcdFile::open));
    if (PcdFile.restoresBytes(source.schema())) {
      exact(file, PcdFile::open);
    } else {
      samePoints(file, PcdFile::open);
    }
  }

  private static void las(byte[] file) throws IOException {
    // Most changes to the size of a record give thousands of columns, which are slow.
    Trips.under(Limit.COLUMNS, "400", () -> open(file, LasFile::open));
    if (LasFile.matchesLaz(file)) {
      samePoints(file, LasFile::open);
    } else {
      exact(file, LasFile::open);
    }
  }

  private static void xyz(byte[] file) throws IOException {
    XyzFile.isHeadedCloud(file);
    exact(file, in -> XyzFile.open(in, XyzFile.XYZ));
  }

  private static void cloudini(byte[] stream) throws IOException {
    byte[] points = Trips.under(Limit.MEMORY, "4m", () -> Cloudini.decompress(stream));
    CloudiniHeader header = Cloudini.header(stream);
    Target.require(
        points.length == header.pointCount() * header.layout().pointStep(),
        "the points have the stated size");
    try (CloudiniDecoder decoder = new CloudiniDecoder(1, CloudiniDecoder.OldFloats.XOR)) {
      // The second call takes the header from the decoder's memory of the first.
      byte[] first = Target.surely(() -> decoder.decode(stream, 0, stream.length));
      Target.require(
          Arrays.equals(first, Target.surely(() -> decoder.decode(stream, 0, stream.length))),
          "a decoder keeps no state from stream to stream");
    }
    TableSource source = new CloudiniSource(stream, stream.length, 1);
    Trips.write(source, (schema, out) -> new ContainerWriter(schema, Trips.mode(stream), out));
    byte[] again =
        Cloudini.compress(
            points, header.layout(), header.width(), header.height(), CloudiniOptions.DEFAULT);
    Target.require(
        Arrays.equals(Target.surely(() -> Cloudini.decompress(again)), points),
        "exact coding keeps the points");
  }
}
