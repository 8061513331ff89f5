package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plain voxel formats. A name in lower case is the extension, and the kind of an origin. */
public enum VoxelFormat {
  VOX,
  BINVOX,
  QB,
  QEF,
  CUB,
  VL32;

  private FileCodec codec() {
    return switch (this) {
      case VOX -> new VoxFile();
      case BINVOX -> new BinvoxFile();
      case QB -> new QbFile();
      case QEF -> new QefFile();
      case CUB -> new CubFile();
      case VL32 -> new Vl32File();
    };
  }

  /** Returns whether a file starts with this format's magic number; QB, CUB and VL32 have none. */
  public boolean matches(byte[] head) {
    String text = new String(head, 0, Math.min(head.length, 32), StandardCharsets.ISO_8859_1);
    return switch (this) {
      case VOX -> text.startsWith("VOX ") && text.startsWith("MAIN", 2 * Integer.BYTES);
      case BINVOX -> text.stripLeading().startsWith(BinvoxFile.MAGIC);
      case QEF -> text.replace(QefFile.BYTE_ORDER_MARK, "").startsWith(QefFile.MAGIC);
      case QB, CUB, VL32 -> false;
    };
  }

  /** Reads a stream to its end, and leaves it open. */
  public VoxelFile read(InputStream stream) throws IOException {
    VoxelInput in = new VoxelInput(stream);
    Collector voxels = new Collector(in);
    FileCodec.Rest rest = codec().read(in, voxels);
    VoxelModel model = voxels.build();
    if (!keepsCoveredVoxels()) {
      in.leaveOut(Collector.COVERED, voxels.added() - model.size());
    }
    in.leaveOut("bytes after the last cell", in.skipRest());
    return new VoxelFile(this, model, rest, voxels.added(), in.warnings());
  }

  /** Returns the axis that points up, or null if the format does not say. */
  public @Nullable Role up() {
    return switch (this) {
      case VOX, CUB -> Role.Z;
      case BINVOX, QB, QEF -> Role.Y;
      case VL32 -> null;
    };
  }

  /** Returns whether each part of a scene comes back with the voxels that other parts cover. */
  public boolean keepsCoveredVoxels() {
    return this == VOX || this == QB;
  }

  /** Returns, by name, what a table of this origin keeps of its file beside the voxels. */
  public Map<String, String> metadata(Schema schema) {
    return codec().describe(new ByteReader(schema.origin().layout()));
  }

  /** Says what {@link #write} would change, and refuses a model that it cannot write at all. */
  public List<Loss> losses(VoxelModel model) {
    List<Loss> losses = new ArrayList<>(codec().losses(Voxels.of(model)));
    List<Attribute> others = new ArrayList<>(model.attributes());
    if (model.hasColor()) {
      others.remove(others.stream().filter(Layout::isColor).findFirst().orElseThrow());
    }
    for (Attribute other : others) {
      losses.add(new Loss("the attribute '" + other.name() + "'", "it is left out"));
    }
    return losses;
  }

  /** Writes a new file, with whatever {@link #losses} lists. Voxels with no colour are white. */
  public void write(VoxelModel model, OutputStream stream) throws IOException {
    VoxelOutput out = new VoxelOutput(stream);
    codec().write(Voxels.of(model), out);
    out.drain();
  }

  /** Writes the file again that a table of this origin came from; see {@link VoxelFile#table}. */
  public TableSink<?> restorer(Schema schema, OutputStream stream) {
    return new ModelSink(
        schema,
        (model, sideData) -> {
          VoxelOutput out = new VoxelOutput(stream);
          ByteReader layout = new ByteReader(schema.origin().layout());
          codec().restore(Voxels.of(model), layout, new ByteReader(sideData), out);
          out.drain();
          stream.flush();
        });
  }

  /** Returns whether side data has voxels that are in no row: VOX models that lie nowhere. */
  public boolean holdsVoxels(byte[] sideData) {
    return this == VOX && VoxModels.hasUnplaced(sideData);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
