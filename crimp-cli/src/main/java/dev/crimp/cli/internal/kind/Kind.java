package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.flvc.internal.FlvcDecoder;
import dev.crimp.internal.container.Container;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.internal.las.LasFile;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.points.internal.ply.PlyFile;
import dev.crimp.points.internal.ros.CloudMessage;
import dev.crimp.tables.internal.npy.NpySource;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Every compressed format and kind of plain file. To add one, write its {@link Adapter} and give it
 * a line here. Its name, which is also an extension, is the constant's in lower case; a plain kind
 * stores that name as its origin.
 */
public enum Kind {
  CRIMP(Role.FORMAT, CrimpAdapter.class, Container::matches),
  BP128(Role.FORMAT, Bp128Adapter.class, null),
  CASCADED(Role.FORMAT, CascadedAdapter.class, null, "casc"),
  QCO(Role.FORMAT, QcoAdapter.class, QcoFile::matches),
  PCO(Role.FORMAT, PcoAdapter.class, Standalone::matches),
  CLOUDINI(
      Role.FORMAT, CloudiniAdapter.class, head -> Cloudini.isStream(head, 0, head.length), "cldn"),
  FLVC(Role.FORMAT, FlvcAdapter.class, FlvcDecoder::matches),
  NPY(Role.PLAIN, NpyAdapter.class, NpySource::matches),
  PCD(Role.PLAIN, CloudAdapter.Pcd.class, PcdFile::matches),
  PLY(Role.PLAIN, CloudAdapter.Ply.class, PlyFile::matches),
  LAS(Role.PLAIN, CloudAdapter.Las.class, LasFile::matches),
  LAZ(Role.PLAIN, CloudAdapter.Laz.class, LasFile::matchesLaz),
  KITTI(Role.PLAIN, CloudAdapter.Kitti.class, null, "bin"),
  XYZ(Role.PLAIN, CloudAdapter.Xyz.class, null),
  PTS(Role.PLAIN, CloudAdapter.Pts.class, null),
  VOX(Role.PLAIN, VoxelAdapter.Vox.class, VoxelFormat.VOX::matches),
  BINVOX(Role.PLAIN, VoxelAdapter.Binvox.class, VoxelFormat.BINVOX::matches),
  QB(Role.PLAIN, VoxelAdapter.Qb.class, null),
  QEF(Role.PLAIN, VoxelAdapter.Qef.class, VoxelFormat.QEF::matches),
  CUB(Role.PLAIN, VoxelAdapter.Cub.class, null),
  VL32(Role.PLAIN, VoxelAdapter.Vl32.class, null),
  RAW(Role.PLAIN, RawAdapter.class, null),
  CSV(Role.PLAIN, CsvAdapter.class, null),
  TSV(Role.PLAIN, CsvAdapter.Tabs.class, null, "tab"),
  PARQUET(Role.PLAIN, ColumnarAdapter.Parquet.class, Signatures::isParquet),
  ARROW(Role.PLAIN, ColumnarAdapter.Arrow.class, Signatures::isArrow, "arrows", "feather"),
  CDR(Role.PLAIN, CdrAdapter.class, CloudMessage::matches),
  MCAP(Role.PLAIN, McapAdapter.class, Mcap::matches),
  BYTES(Role.PLAIN, BytesAdapter.class, null);

  /** Whether {@code compress} writes a kind, or {@code decompress} does. */
  public enum Role {
    FORMAT,
    PLAIN
  }

  private final Role role;
  private final Class<? extends Adapter> adapter;

  @SuppressWarnings("ImmutableEnumChecker") // A test with no state.
  private final @Nullable Predicate<byte[]> magic;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> otherExtensions;

  Kind(
      Role role,
      Class<? extends Adapter> adapter,
      @Nullable Predicate<byte[]> magic,
      String... otherExtensions) {
    this.role = role;
    this.adapter = adapter;
    this.magic = magic;
    this.otherExtensions = List.of(otherExtensions);
  }

  /** Returns the adapter. Only now is it linked, and the libraries behind it loaded. */
  public Adapter adapter() {
    try {
      return adapter.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the adapter for " + this, e);
    }
  }

  public boolean isFormat() {
    return role == Role.FORMAT;
  }

  /** Returns the extension, with its dot, that a new file of this kind is given. */
  public String extension() {
    return "."
        + ((isFormat() || this == KITTI) && !otherExtensions.isEmpty()
            ? otherExtensions.get(0)
            : toString());
  }

  /** Returns the kind whose magic number starts {@code head}, or null. */
  public static @Nullable Kind ofContent(byte[] head) {
    for (Kind kind : values()) {
      if (kind.magic != null && kind.magic.test(head)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the kind that a file's extension names, looking through {@code .gz}; or null. */
  public static @Nullable Kind ofFileName(String name) {
    return named(FileNames.extension(FileNames.withoutGzip(name)));
  }

  /**
   * Returns the same for a file that holds this table: {@code .bin} means a scan only for points.
   */
  public static @Nullable Kind ofFileName(String name, Schema schema) {
    Kind kind = ofFileName(name);
    return kind == KITTI && schema.kind() != DataKind.POINTS ? null : kind;
  }

  /** Returns the kind with this name or extension, in any letter case, or null. */
  public static @Nullable Kind named(String name) {
    for (Kind kind : values()) {
      if (name.equalsIgnoreCase(kind.name())
          || kind.otherExtensions.contains(name.toLowerCase(Locale.ROOT))) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the kind that an option names, which must have one of the roles; null if absent. */
  public static @Nullable Kind ofOption(Arguments args, Flag flag, Role... roles) {
    String name = args.text(flag);
    Kind kind = name == null ? null : named(name);
    if (name != null && (kind == null || !List.of(roles).contains(kind.role))) {
      throw args.invalid(flag, "one of " + names(roles));
    }
    return kind;
  }

  public static String names(Role... roles) {
    StringJoiner names = new StringJoiner(", ");
    for (Kind kind : values()) {
      if (List.of(roles).contains(kind.role)) {
        names.add(kind.toString());
      }
    }
    return names.toString();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
