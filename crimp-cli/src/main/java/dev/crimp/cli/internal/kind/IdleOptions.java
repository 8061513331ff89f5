package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the options that had no effect on a file. */
final class IdleOptions {
  private static final List<Flag> DIALECT =
      List.of(
          Flag.SEPARATOR,
          Flag.ENCODING,
          Flag.DECIMAL_MARK,
          Flag.HEADER,
          Flag.NO_HEADER,
          Flag.DAY_FIRST,
          Flag.MONTH_FIRST);
  private static final Set<Kind> CASTING =
      Set.of(Kind.RAW, Kind.NPY, Kind.PCD, Kind.PLY, Kind.CASCADED, Kind.QCO, Kind.PCO);
  private static final Set<Kind> VOXELS =
      Set.of(Kind.VOX, Kind.BINVOX, Kind.QB, Kind.QEF, Kind.CUB, Kind.VL32);

  private IdleOptions() {}

  /** Returns a sentence for each; {@code target} is what a writer made of the file, if any did. */
  static List<String> of(Arguments args, Kind kind, @Nullable Kind target) {
    List<String> idle = new ArrayList<>();
    for (Flag flag : DIALECT) {
      if (args.has(flag) && kind != Kind.CSV && kind != Kind.TSV) {
        idle.add(flag + " had no effect: it is for a text table, and this is read as " + kind);
      }
    }
    if (args.has(Flag.TYPE) && kind != Kind.RAW && (target == null || !CASTING.contains(target))) {
      idle.add(
          Flag.TYPE
              + " had no effect: it is for reading raw values, and for writing an array, PCD or PLY");
    }
    if (args.has(Flag.FIELDS) && kind != Kind.KITTI && target != Kind.KITTI) {
      idle.add(Flag.FIELDS + " had no effect: it is for reading or writing a .bin scan");
    }
    if (args.has(Flag.ALLOW_LOSS) && (target == null || !VOXELS.contains(target))) {
      idle.add(Flag.ALLOW_LOSS + " had no effect: it is for converting to a voxel file");
    }
    return idle;
  }
}
