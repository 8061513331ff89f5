package dev.crimp.cli.internal.kind;

import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.container.Damage;
import dev.crimp.internal.container.Salvage;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The whole chunks of a damaged {@code .crimp} file. */
final class SalvagedTable extends Table {
  /** The kinds of file that are still valid with a piece missing; the others state their size. */
  private static final Set<Kind> IN_PIECES =
      EnumSet.of(Kind.CSV, Kind.TSV, Kind.RAW, Kind.BYTES, Kind.KITTI, Kind.XYZ, Kind.MCAP);

  private final List<Damage> damage;

  SalvagedTable(Salvage salvage) {
    super(salvage.source(schemaOf(salvage)), "");
    damage = salvage.damage();
  }

  private static Schema schemaOf(Salvage salvage) {
    Schema schema = salvage.schema();
    String origin = schema.origin().kind();
    if (salvage.damage().stream().noneMatch(Damage::losesData)
        || origin.isEmpty()
        || IN_PIECES.contains(Kind.named(origin))) {
      return schema;
    } else if (schema.kind() == DataKind.POINTS) {
      return Thinning.partOf(schema, schema.fields(), false);
    }
    Map<String, String> properties = new HashMap<>(schema.properties());
    properties.put(Thinning.FORMER_KIND, origin);
    return new Schema(schema.kind(), schema.fields(), Origin.NONE, properties);
  }

  @Override
  public List<Damage> damage() {
    return damage;
  }
}
