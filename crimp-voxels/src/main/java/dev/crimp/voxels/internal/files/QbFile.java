package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** QB, Qubicle Binary: named matrices of cells, each at a position of its own. */
final class QbFile implements FileCodec {
  private static final int VERSION = 0x0101;
  private static final int MAX_NAME = 255;

  private static final int LEAST_ALPHA = 0x0100_0000;

  /** Where there are several matrices, a voxel is held twice for the model and once for its own. */
  private static final int HEAP_PER_SHARED_VOXEL = 3 * (Long.BYTES + Integer.BYTES);

  private static final int CHECK_INTERVAL = 1 << 12;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Matrix(byte[] name, Volume box) {}

  /** A matrix as it was read, with the key and colour of each voxel if it has neighbours. */
  private record Part(Matrix matrix, ByteWriter voxels) {}

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    int version = in.i32("the header");
    QbCells.Coding coding =
        new QbCells.Coding(
            flag(in, "colour format"), flag(in, "z orientation"), flag(in, "compression"));
    boolean masks = flag(in, "visibility flag");
    long count = in.u32("the header");
    List<Part> parts = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      Part part = new Part(readMatrix(in), new ByteWriter(0));
      parts.add(part);
      QbCells.read(
          in,
          part.matrix().box(),
          coding,
          voxels,
          (x, y, z, stored) -> {
            int colour = masks ? stored | Voxels.OPAQUE : stored;
            voxels.add(x, y, z, colour);
            if (count > 1) {
              if (voxels.added() % CHECK_INTERVAL == 0) {
                Allocation.room(
                    voxels.added(), HEAP_PER_SHARED_VOXEL, "the voxels of the matrices");
              }
              part.voxels().i64(Morton.key((int) x, (int) y, (int) z));
              part.voxels().i32(colour);
            }
          });
    }
    return (placed, layout, sideData) -> {
      writeLayout(coding, parts, layout);
      if (version != VERSION) {
        layout.i32(version);
      }
      if (count > 1) {
        Voxels all = placed.get();
        long visits = parts.stream().mapToLong(part -> all.countWithin(part.matrix().box())).sum();
        Limits.check(Limit.COUNT, visits, "the sum of the voxels in each matrix's box");
        parts.forEach(part -> writePatch(part, all, voxels.added() == all.count(), sideData));
      }
    };
  }

  private static boolean flag(VoxelInput in, String what) throws IOException {
    long value = in.u32("the header");
    if (value > 1) {
      throw new CrimpException(
          in.offset() - Integer.BYTES,
          "this is not a QB file: its " + what + " is " + value + ", not 0 or 1");
    }
    return value == 1;
  }

  private static Matrix readMatrix(VoxelInput in) throws IOException {
    String what = "the header of a matrix";
    int length = in.u8(what);
    int at = in.take(length, what);
    byte[] name = Arrays.copyOfRange(in.array(), at, at + length);
    Volume size = Volume.ofSize(in.u32(what), in.u32(what), in.u32(what));
    size.cells("qb");
    return new Matrix(name, size.at(in.i32(what), in.i32(what), in.i32(what)));
  }

  private static void writeLayout(QbCells.Coding coding, List<Part> parts, ByteWriter layout) {
    ByteWriter matrices = new ByteWriter();
    for (Part part : parts) {
      Volume box = part.matrix().box();
      matrices.sized(part.matrix().name());
      box.writeSize(matrices);
      for (int axis = 0; axis < Volume.AXES; axis++) {
        matrices.signedVarint(box.start(axis));
      }
    }
    layout.u8(coding.bits());
    Blob.write(matrices.array(), matrices.size(), Mode.SMALL, layout);
  }

  private static void writePatch(Part part, Voxels all, boolean noneCovered, ByteWriter out) {
    Volume box = part.matrix().box();
    int count = part.voxels().size() / (Long.BYTES + Integer.BYTES);
    int inBox = all.countWithin(box);
    if (noneCovered && inBox == count) {
      Patch.writeNone(out);
      return;
    } else if (count == 0) {
      Patch.writeEmpty(inBox, out);
      return;
    }
    Patch patch = new Patch(all.within(box), colour -> colour);
    ByteReader own = new ByteReader(part.voxels().array());
    for (int i = 0; i < count; i++) {
      patch.put(own.i64(), own.i32());
    }
    patch.write(out);
  }

  @Override
  public Map<String, String> describe(ByteReader layout) {
    Map<String, String> facts = new LinkedHashMap<>();
    QbCells.Coding coding = QbCells.Coding.of(layout.u8());
    facts.put("colour order", coding.blueFirst() ? "BGRA" : "RGBA");
    facts.put("handedness", coding.rightHanded() ? "right" : "left");
    facts.put("compression", coding.compressed() ? "runs" : "none");
    int number = 0;
    for (Matrix matrix : storedMatrices(layout)) {
      Volume box = matrix.box();
      String of = " of matrix " + ++number;
      facts.put("name" + of, new String(matrix.name(), StandardCharsets.ISO_8859_1));
      facts.put("size" + of, box.sizeText());
      facts.put("position" + of, box.x() + " " + box.y() + " " + box.z());
    }
    facts.put("version", Integer.toHexString(storedVersion(layout)));
    return facts;
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    voxels.bounds().cells("qb");
    return voxels.anyColour(colour -> (colour & Voxels.OPAQUE) == 0)
        ? List.of(new Loss("voxels with alpha 0", "alpha 0 becomes 1"))
        : Loss.NONE;
  }

  /** Returns the nearest colour that is not an empty cell. */
  static int visible(int colour) {
    return (colour & Voxels.OPAQUE) == 0 ? colour | LEAST_ALPHA : colour;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    QbCells.Coding coding = new QbCells.Coding(false, false, true);
    writeHeader(VERSION, coding, 1, out);
    byte[] name = "model".getBytes(StandardCharsets.US_ASCII);
    writeMatrix(new Matrix(name, voxels.bounds()), voxels, coding, out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    QbCells.Coding coding = QbCells.Coding.of(layout.u8());
    List<Matrix> matrices = storedMatrices(layout);
    writeHeader(storedVersion(layout), coding, matrices.size(), out);
    for (Matrix matrix : matrices) {
      Voxels own = voxels.within(matrix.box());
      if (sideData.remaining() > 0) {
        own = new Patch(own, colour -> colour).read(sideData);
      }
      writeMatrix(matrix, own, coding, out);
    }
  }

  private static List<Matrix> storedMatrices(ByteReader layout) {
    List<Matrix> matrices = new ArrayList<>();
    for (ByteReader in = new ByteReader(Blob.read(layout)); in.remaining() > 0; ) {
      byte[] name = in.bytes(in.count("the length of a stored name", MAX_NAME));
      Volume size = Volume.readSize(in);
      Volume box = size.at(position(in), position(in), position(in));
      matrices.add(new Matrix(name, box));
    }
    return matrices;
  }

  private static int storedVersion(ByteReader layout) {
    return layout.remaining() > 0 ? layout.i32() : VERSION;
  }

  private static long position(ByteReader in) {
    long position = in.signedVarint();
    if (position != (int) position) {
      throw in.damaged("the stored position of a matrix is out of range");
    }
    return position;
  }

  private static void writeHeader(int version, QbCells.Coding coding, int matrices, VoxelOutput out)
      throws IOException {
    out.i32(version);
    out.i32(coding.blueFirst() ? 1 : 0);
    out.i32(coding.rightHanded() ? 1 : 0);
    out.i32(coding.compressed() ? 1 : 0);
    out.i32(0); // No visibility masks, so that the fourth byte is alpha.
    out.i32(matrices);
  }

  private static void writeMatrix(
      Matrix matrix, Voxels voxels, QbCells.Coding coding, VoxelOutput out) throws IOException {
    Volume box = matrix.box();
    box.cells("qb");
    out.u8(matrix.name().length);
    out.bytes(matrix.name(), 0, matrix.name().length);
    for (int axis = 0; axis < Volume.AXES; axis++) {
      out.i32((int) box.size(axis));
    }
    for (int axis = 0; axis < Volume.AXES; axis++) {
      out.i32((int) box.start(axis));
    }
    QbCells.write(voxels, box, coding, out);
  }
}
