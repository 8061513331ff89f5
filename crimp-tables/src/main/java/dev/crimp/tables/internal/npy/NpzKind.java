package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.compare.SameBytes;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.SchemaFormat;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.pack.Head;
import dev.crimp.internal.pack.PackReader;
import dev.crimp.internal.pack.PackedKind;
import dev.crimp.internal.pack.Packer;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSink;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * NumPy's zip files of arrays. The layout of a stored one is a byte that says whether the zip's own
 * bytes are kept, and then the schema of its array if it has just one.
 */
public final class NpzKind extends PackedKind implements Writer {
  static final String NAME = "npz";
  static final String SUFFIX = ".npy";
  private static final int FRAMED = 0;
  private static final int REPACKED = 1;

  public NpzKind() {
    super(NAME);
  }

  @Override
  public boolean matches(byte[] head) {
    return ZipDirectory.startsWithArray(head);
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(Option.FIELDS);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    RandomInput file = input.closeLater(RandomInput.open(input.seekable()));
    try {
      return new NpzFile(file, settings, input.isWrapped());
    } catch (CrimpException e) {
      if (settings.has(Option.ENTRY)) {
        throw e;
      }
      notes.accept("this is taken as plain bytes, because " + e.reason());
      return new Table(new VerbatimSource(file.stream(0)), "");
    }
  }

  @Override
  public String noun() {
    return "arrays";
  }

  static String arrayName(String member) {
    return member.endsWith(SUFFIX)
        ? member.substring(0, member.length() - SUFFIX.length())
        : member;
  }

  @Override
  protected String shown(String name) {
    return arrayName(name);
  }

  @Override
  public List<Entry> list(Table archive) throws IOException {
    if (!(archive instanceof NpzFile plain)) {
      return super.list(archive);
    }
    List<Entry> entries = new ArrayList<>();
    for (ZipDirectory.Member member : plain.members()) {
      NpySource array = header(plain, member);
      entries.add(
          new Entry(
              shown(member.name()),
              Entry.Type.FILE,
              array == null ? Kinds.BYTES : NpySource.KIND,
              member.size(),
              array == null ? 0 : array.rows()));
    }
    return entries;
  }

  /** Returns an array of which only the header is read, or null if the member is none. */
  private static @Nullable NpySource header(NpzFile plain, ZipDirectory.Member member)
      throws IOException {
    try (InputStream in = plain.unchecked(member)) {
      return NpzFile.source(in, note -> {}) instanceof NpySource array ? array : null;
    } catch (CrimpException damaged) {
      return null; // Whoever reads its values is told.
    }
  }

  @Override
  public Table entry(Table archive, String name, Source input) throws IOException {
    if (!(archive instanceof NpzFile plain)) {
      return super.entry(archive, name, input);
    }
    for (ZipDirectory.Member member : plain.members()) {
      if (isCalled(member.name(), name)) {
        return plain.open(member, input);
      }
    }
    throw missing(name);
  }

  @Override
  public @Nullable Table sole(Table archive, Source input) throws IOException {
    if (archive instanceof NpzFile plain) {
      return plain.members().size() == 1 && header(plain, plain.members().get(0)) != null
          ? plain.open(plain.members().get(0), input)
          : null;
    }
    ByteReader layout = new ByteReader(archive.schema().origin().layout());
    layout.u8();
    return layout.remaining() == 0 ? null : first(archive, SchemaFormat.read(layout), input);
  }

  @Override
  public void store(Table archive, Writing to, Recording.Host host) throws IOException {
    NpzFile plain = (NpzFile) archive;
    ByteWriter layout = new ByteWriter();
    layout.u8(plain.isDeflated() ? REPACKED : FRAMED);
    NpySource only = plain.members().size() == 1 ? header(plain, plain.members().get(0)) : null;
    if (only != null) {
      layout.bytes(SchemaFormat.bytes(only.schema()));
    }
    if (plain.isDeflated()) {
      if (plain.members().stream().map(ZipDirectory.Member::name).distinct().count()
          < plain.members().size()) {
        throw new CrimpException("two of its arrays have one name, so it cannot be repacked");
      } else if (plain.hasComment()) {
        host.changed("the comment of the zip file is left out");
      }
    }
    Packer.write(
        new Origin(NAME, layout.toArray()), plain.items(), to.options().mode(), to.stream());
  }

  @Override
  public boolean keepsBytes(Table archive) {
    return archive instanceof NpzFile plain
        ? !plain.isDeflated()
        : new ByteReader(archive.schema().origin().layout())
                .count("the form of an npz file", REPACKED)
            == FRAMED;
  }

  @Override
  public void restore(Table archive, OutputStream out) throws IOException {
    if (archive instanceof NpzFile plain) {
      plain.bytes().transferTo(out);
      return;
    } else if (!archive.remarks(Table.Remark.DAMAGE).isEmpty()) {
      throw new CrimpException(
          "it is damaged; " + Scope.option("entry") + " gives each array that is whole");
    }
    ZipOutputStream zip = keepsBytes(archive) ? null : new ZipOutputStream(out);
    try (PackReader in = reader(archive, true)) {
      for (Head head = in.next(); head != null; head = in.next()) {
        if (zip != null) {
          NpzWriter.begin(zip, NpzWriter.entry(head.label().name()));
        }
        restore(head, in.content(), zip == null ? out : zip);
      }
    }
    if (zip != null) {
      zip.finish();
    }
    out.flush();
  }

  private static void restore(Head head, TableSource content, OutputStream out) throws IOException {
    Schema schema = content.schema();
    int threads = head.pieces() > 2 ? Scope.current().threads() : 1;
    switch (schema.origin().kind()) {
      case NpySource.KIND -> Pipeline.run(content, new NpyRestorer(schema, out), threads);
      case Kinds.BYTES -> Pipeline.run(content, new VerbatimSink(out), 1);
      default -> throw new CrimpException(head.label().name() + " is stored as no array");
    }
  }

  @Override
  public Likeness compare(
      Table archive, Source input, Source original, Settings reading, boolean exact)
      throws IOException {
    if (keepsBytes(archive)) {
      SameBytes same = new SameBytes(original);
      restore(archive, same);
      same.finish();
      return new Likeness(
          original.isWrapped() ? "the same bytes as the content of" : "the same bytes as",
          "",
          false);
    }
    NpzFile plain =
        new NpzFile(original.closeLater(RandomInput.open(original.seekable())), reading, false);
    Iterator<ZipDirectory.Member> members = plain.members().iterator();
    try (PackReader in = reader(archive, true)) {
      for (Head head = in.next(); head != null; head = in.next()) {
        String name = head.label().name();
        ZipDirectory.Member member = members.hasNext() ? members.next() : null;
        if (member == null || !member.name().equals(name)) {
          throw new CrimpException(original.name() + " does not have " + name + " in that place");
        }
        Input content = Input.of(plain.content(member)).named(name + " of " + original.name());
        try (Source expected = Source.open(content)) {
          SameBytes same = new SameBytes(expected);
          restore(head, in.content(), same);
          same.finish();
        }
      }
    }
    if (members.hasNext()) {
      throw new CrimpException("it lacks " + members.next().name() + " of " + original.name());
    }
    return new Likeness("the same arrays as", "", false);
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return NpzWriter.of(schema, to.settings().get(Option.TYPE), to.stream());
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.TYPE);
  }

  @Override
  public boolean keepsValues(Schema schema, Settings settings) {
    return schema.origin().kind().equals(NpySource.KIND);
  }
}
