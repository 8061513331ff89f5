package dev.crimp.internal.pack;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSink;
import dev.crimp.io.Input;
import dev.crimp.table.Entry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An archive that a {@code .crimp} file stores as a table of {@link Piece}s. */
public abstract class PackedKind extends Kind implements Archive {
  protected PackedKind(String name) {
    super(name, Set.of(Trait.IN_PIECES));
  }

  /** Starts to read a stored one; {@code whole} tells whether every content will be read. */
  public static PackReader reader(Table stored, boolean whole) {
    return new PackReader(stored.source(), !stored.remarks(Table.Remark.DAMAGE).isEmpty(), whole);
  }

  @Override
  public List<Entry> list(Table archive) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (PackReader in = reader(archive, false)) {
      for (Head head = in.next(); head != null; head = in.next()) {
        Label label = head.label();
        String name = shown(label.name());
        if (label.type() == Label.Type.FILE) {
          entries.add(new Entry(name, Entry.Type.FILE, kindOf(head), label.bytes(), head.rows()));
        } else if (label.type() == Label.Type.LINK) {
          entries.add(new Entry(name, Entry.Type.LINK, label.target(), 0, 0));
        } else if (label.type() == Label.Type.FOLDER && !name.isEmpty()) {
          entries.add(new Entry(name, Entry.Type.FOLDER, "", 0, 0));
        }
      }
    }
    return entries;
  }

  private static String kindOf(Head head) {
    Origin origin = head.schema().origin();
    return origin.kind().equals(Kinds.CRIMP)
        ? new String(origin.layout(), StandardCharsets.UTF_8)
        : origin.kind();
  }

  /** Returns the name by which a user knows an entry. */
  protected String shown(String name) {
    return name;
  }

  protected final boolean isCalled(String stored, String wanted) {
    return stored.equals(wanted) || shown(stored).equals(wanted);
  }

  protected static CrimpException missing(String name) {
    return new CrimpException(
        "it has no entry '" + name + "'; " + Scope.option("describe") + " lists them");
  }

  @Override
  public Table entry(Table archive, String name, Source input) throws IOException {
    PackReader in = input.closeLater(reader(archive, false));
    for (Head head = in.next(); head != null; head = in.next()) {
      Label label = head.label();
      if (label.type() == Label.Type.FRAMING || !isCalled(label.name(), name)) {
        continue;
      } else if (label.type() != Label.Type.FILE) {
        throw new CrimpException(
            "'%s' is %s, and no file"
                .formatted(
                    name,
                    label.type() == Label.Type.LINK ? "a link to " + label.target() : "a folder"));
      }
      ContainerFile index = archive.index();
      StreamBatch chunk = in.firstChunk();
      List<String> damage = archive.remarks(Table.Remark.DAMAGE);
      return index == null || chunk == null || isNested(head) || !damage.isEmpty()
          ? table(head, in.content(), damage, input)
          : new StoredEntry(head, in.content(), index, chunk);
    }
    throw missing(name);
  }

  /** Returns the first file, whose schema is known. The archive is not read until that file is. */
  protected static Table first(Table archive, Schema schema, Source input) {
    TableSource late =
        new TableSource() {
          private @Nullable TableSource content;

          @Override
          public Schema schema() {
            return schema;
          }

          @Override
          public @Nullable Supplier<Batch> next() throws IOException {
            if (content == null) {
              PackReader in = input.closeLater(reader(archive, false));
              Head head = in.next();
              while (head != null && head.label().type() != Label.Type.FILE) {
                head = in.next();
              }
              if (head == null || !head.schema().fields().equals(schema.fields())) {
                throw new CrimpException("its one file is damaged, and cannot be read as a table");
              }
              content = in.content();
            }
            return content.next();
          }
        };
    return withDamage(late, archive.remarks(Table.Remark.DAMAGE), Double.NaN);
  }

  /** Returns the schema of bytes that are the {@code .crimp} file of a file with streams. */
  protected static Schema nested(Kind kind) {
    byte[] name = kind.name().getBytes(StandardCharsets.UTF_8);
    return new Schema(DataKind.TABLE, List.of(), new Origin(Kinds.CRIMP, name));
  }

  private static boolean isNested(Head head) {
    return head.schema().origin().kind().equals(Kinds.CRIMP);
  }

  /** Returns the table of an entry. Whatever that takes lives as long as {@code owner}. */
  protected static Table table(Head head, TableSource content, List<String> damage, Source owner)
      throws IOException {
    if (isNested(head)) {
      Source copy = owner.closeLater(Source.open(spool(content, owner)));
      return Kinds.require(Kinds.CRIMP).read(copy, Settings.NONE, note -> {});
    }
    return withDamage(content, damage, head.pieces());
  }

  private static Table withDamage(TableSource content, List<String> damage, double pieces) {
    return new Table(content, "") {
      @Override
      public List<String> remarks(Remark sort) {
        return sort == Remark.DAMAGE ? damage : List.of();
      }

      @Override
      public double fraction(int batches) {
        return batches / pieces;
      }
    };
  }

  /** Copies plain bytes to a temporary file that lives as long as {@code owner}. */
  public static Input spool(TableSource bytes, Source owner) throws IOException {
    Path path = owner.closeLater(TemporaryFile.scratch()).path();
    try (Destination out = Destination.scratch(path)) {
      Pipeline.run(bytes, new VerbatimSink(out.stream()), 1);
      out.commit();
    }
    return Input.of(path);
  }
}
