package dev.crimp.internal.convert;

import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.container.Damage;
import dev.crimp.internal.container.Salvage;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.util.List;

/** The whole chunks of a damaged {@code .crimp} file. */
final class SalvagedTable extends Table {
  private final List<Damage> damage;

  SalvagedTable(Salvage salvage) {
    super(salvage.source(schemaOf(salvage)), "");
    damage = salvage.damage();
  }

  private static Schema schemaOf(Salvage salvage) {
    Schema schema = salvage.schema();
    String origin = schema.origin().kind();
    Kind kind = Kinds.named(origin);
    if (salvage.damage().stream().noneMatch(Damage::losesData) || origin.isEmpty()) {
      return schema;
    } else if (kind != null && kind.has(Kind.Trait.IN_PIECES)) {
      return new Schema(
          schema.kind(),
          schema.fields(),
          schema.origin(),
          schema.facts().without(Origin.SAME_BYTES));
    } else if (schema.kind() == DataKind.POINTS) {
      return Thinning.partOf(schema, schema.fields(), false);
    }
    return new Schema(
        schema.kind(),
        schema.fields(),
        Origin.NONE,
        schema.facts().with(Origin.FORMER_KIND, origin));
  }

  @Override
  public List<String> remarks(Remark sort) {
    return sort == Remark.DAMAGE ? damage.stream().map(Damage::toString).toList() : List.of();
  }
}
