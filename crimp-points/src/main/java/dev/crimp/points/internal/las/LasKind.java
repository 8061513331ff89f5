package dev.crimp.points.internal.las;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.points.internal.file.CloudKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The ASPRS's lidar files. */
public class LasKind extends CloudKind {
  /** Reading LAZ: the count of extended VLRs at which COPC's hierarchy stays among them. */
  private static final Option<Long> KEPT_RECORDS = Option.of("kept-records", "LAZ");

  public LasKind() {
    super(LasFile.KIND, Set.of());
  }

  private LasKind(String name, Set<Trait> traits) {
    super(name, traits);
  }

  @Override
  public boolean matches(byte[] head) {
    return LasFile.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    Long kept = settings.get(KEPT_RECORDS);
    if (kept != null
        && LasFile.matchesLaz(input.head())
        && kept == LasFile.extendedRecords(input.head())) {
      return table(LasFile.open(input.stream(), notes, true));
    }
    boolean seeks = input.canSeek() || settings.isOn(Option.SEEK);
    return seeks && LasFile.hasExtendedRecords(input.head())
        ? LasTable.open(input, notes)
        : table(LasFile.open(input.stream(), notes));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return new LasWriter(schema, to.stream());
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.WORDS);
  }

  @Override
  public Form form() {
    return Form.STORED;
  }

  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return schema.origin().kind().equals(LasFile.KIND);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return LasFile.restorer(schema, out);
  }

  /** The first release stored the hierarchy of a COPC file. */
  @Override
  public Settings asItWasRead(Schema stored, Settings settings) throws IOException {
    long records = LasFile.storedHeader(stored).extendedCount();
    return records == 0 ? settings : settings.with(KEPT_RECORDS, records);
  }

  @Override
  public Map<String, String> metadata(Schema schema) throws IOException {
    return LasFile.metadata(schema);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) throws IOException {
    Schema schema = whole.schema();
    List<String> losses = new ArrayList<>();
    if (!(target.is(LasFile.KIND) || target.is(Kinds.CRIMP))
        || Axes.of(part.schema().fields()) == null) {
      LasFile.headerOnly(schema).forEach(record -> losses.add("the output leaves out " + record));
      return new Carried(part, losses, false);
    } else if (!schema.origin().kind().equals(LasFile.KIND)) {
      return new Carried(part, losses, false);
    }
    try (InputStream rest = LasTable.afterPoints(whole)) {
      Schema kept = FormerHeader.carry(schema, rest, part.schema(), losses::add);
      return new Carried(Sources.withSchema(part, kept), losses, rest != null);
    }
  }

  /** The same, compressed by LASzip. What comes back is the LAS file that it stands for. */
  public static final class Laz extends LasKind {
    public Laz() {
      super("laz", Set.of(Trait.MAY_BE_COMPRESSED));
    }

    @Override
    public boolean matches(byte[] head) {
      return LasFile.matchesLaz(head);
    }

    @Override
    public boolean restoresBytes(Schema schema) {
      return false;
    }

    @Override
    public TableSink<?> writer(Schema schema, Writing to) throws IOException {
      throw new OptionException(
          "LAZ is read but not written, since laszip4j has no encoder; name a .las file, or use "
              + Scope.option("to las"));
    }
  }
}
