package dev.crimp.web;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.PointField;
import java.io.IOException;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** What the WebAssembly module exports. A fault comes back as an object with its {@code error}. */
public final class Reader {
  private static final int CLOUDINI_HEAD = 16;

  /** A function of up to four numbers, as JavaScript calls it. */
  @JSFunctor
  interface Exported extends JSObject {
    JSObject call(int a, int b, int c, int d);
  }

  interface Work {
    JSObject run(int a, int b, int c, int d) throws IOException;
  }

  private Reader() {}

  @JSExport
  public static void lend(JSObject zstd) {
    Host.lend(zstd);
  }

  /** Opens the bytes of a typed array, of which only those that are decoded are copied. */
  @JSExport
  public static JSObject open(JSObject bytes) {
    return guarded((a, b, c, d) -> open(input(bytes))).call(0, 0, 0, 0);
  }

  private static JSObject open(RandomInput input) throws IOException {
    int head = (int) Math.min(input.size(), CLOUDINI_HEAD);
    if (!Cloudini.isStream(input.read(0, head).array(), 0, head)) {
      return new Table(ContainerFile.open(input)).export();
    }
    Allocation.room(input.size(), 1, "the stream");
    byte[] stream = input.read(0, (int) input.size()).array();
    CloudiniHeader header = Cloudini.header(stream);
    JSObject cloud = Host.object();
    Host.set(cloud, "points", (double) header.pointCount());
    Host.set(cloud, "step", header.layout().pointStep());
    JSObject fields = Host.list();
    for (PointField point : header.layout().fields()) {
      JSObject field = Columns.field(point.name(), ColumnType.of(point.type()));
      Host.set(field, "offset", point.offset());
      Host.add(fields, field);
    }
    Host.set(cloud, "fields", fields);
    offer(
        cloud,
        "records",
        (a, b, c, d) -> {
          byte[] records = Cloudini.decompress(stream);
          return Crossing.out(records, 0, records.length);
        });
    return cloud;
  }

  private static RandomInput input(JSObject bytes) {
    return new RandomInput() {
      @Override
      public long size() {
        return (long) Host.size(bytes);
      }

      @Override
      public ByteReader read(long offset, int length) {
        Allocation.room(length, 1, "a piece of the file");
        byte[] piece = new byte[length];
        Crossing.in(bytes, (double) offset, length, piece);
        return new ByteReader(piece, 0, length, offset);
      }

      @Override
      public void close() {}
    };
  }

  static void offer(JSObject object, String name, Work work) {
    Host.setFunction(object, name, guarded(work));
  }

  private static Exported guarded(Work work) {
    return (a, b, c, d) -> {
      try {
        return work.run(a, b, c, d);
      } catch (IOException | RuntimeException e) {
        JSObject fault = Host.object();
        Host.set(fault, "error", String.valueOf(e.getMessage()));
        Host.set(fault, "offset", e instanceof CrimpException known ? (double) known.offset() : -1);
        return fault;
      }
    };
  }
}
