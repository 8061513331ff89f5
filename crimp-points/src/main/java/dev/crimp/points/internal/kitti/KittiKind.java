package dev.crimp.points.internal.kitti;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.io.Option;
import dev.crimp.points.internal.file.CloudKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Scans of bare floats. Many kinds of file end in .bin, so the first bytes must look like one. */
public final class KittiKind extends CloudKind {
  public KittiKind() {
    super(KittiFile.KIND, Set.of(Trait.HEADLESS, Trait.IN_PIECES, Trait.COMMON_EXTENSION), "bin");
  }

  @Override
  public boolean claims(Clues clues) {
    if (clues.settings().has(Option.FIELDS)) {
      return (clues.byName() == null && !isText(clues.head())) || super.claims(clues);
    }
    return super.claims(clues)
        && !clues.settings().has(Option.TYPE)
        && KittiFile.isPlausible(clues.head());
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(Option.FIELDS);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    return table(KittiFile.open(input.stream(), input.name(), fields(settings)));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return new KittiWriter(schema, to.name(), fields(to.settings()), to.stream());
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.NONE);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return readOptions();
  }

  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return false;
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return KittiFile.restorer(schema, out);
  }

  private static List<String> fields(Settings settings) {
    List<String> names = Objects.requireNonNullElse(settings.get(Option.FIELDS), List.of());
    if (names.contains("")) {
      throw settings.invalid(Option.FIELDS, "names such as x,y,z,intensity,ring");
    }
    return names;
  }

  private static boolean isText(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 1 << 12), StandardCharsets.ISO_8859_1);
    return start.indexOf('\n') >= 0
        && start.chars().allMatch(next -> next >= ' ' || "\t\r\n".indexOf(next) >= 0);
  }
}
