package dev.crimp.tables.internal.npy;

import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.pack.Item;
import dev.crimp.internal.pack.Label;
import dev.crimp.internal.pack.Packer;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Option;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A plain npz file, whose members can be read in any order and more than once. */
final class NpzFile extends Table {
  private final RandomInput file;
  private final ZipDirectory directory;
  private final Settings settings;
  private final boolean wrapped;

  NpzFile(RandomInput file, Settings settings, boolean wrapped) throws IOException {
    super(Sources.of(Packer.schema(new Origin(NpzKind.NAME, new byte[0])), List.of()), "");
    this.file = file;
    this.settings = settings;
    this.wrapped = wrapped;
    directory = ZipDirectory.read(file);
  }

  List<ZipDirectory.Member> members() {
    return directory.members();
  }

  boolean isDeflated() {
    return members().stream().anyMatch(ZipDirectory.Member::deflated);
  }

  boolean hasComment() {
    return directory.hasComment();
  }

  @Override
  public @Nullable String whyNotSameBytes() {
    return isDeflated() || wrapped ? "deflated data cannot be made again byte for byte" : null;
  }

  InputStream bytes() {
    return file.stream(0);
  }

  InputStream content(ZipDirectory.Member member) {
    return new MemberInput(file, member, true);
  }

  InputStream unchecked(ZipDirectory.Member member) {
    return new MemberInput(file, member, false);
  }

  /** Opens a member as an array, or as plain bytes if it is none. */
  Table open(ZipDirectory.Member member, Source owner) throws IOException {
    List<String> notes = new ArrayList<>();
    TableSource source = source(owner.closeLater(content(member)), notes::add);
    return new Table(
        settings.has(Option.FIELDS) ? NpySource.renamed(source, settings) : source, "") {
      @Override
      public List<String> remarks(Remark sort) {
        return sort == Remark.NOTE ? notes : List.of();
      }
    };
  }

  static TableSource source(InputStream member, Consumer<String> notes) throws IOException {
    InputStream in = new BufferedInputStream(member);
    in.mark(Source.HEAD_SIZE);
    boolean isArray = NpySource.matches(in.readNBytes(Long.BYTES));
    in.reset();
    return isArray ? NpySource.open(in, notes) : new VerbatimSource(in);
  }

  /** Returns the members, and unless any is deflated, the bytes of the file around them. */
  List<Item> items() throws IOException {
    boolean framed = !isDeflated();
    List<Item> items = new ArrayList<>();
    long end = 0;
    for (ZipDirectory.Member member : members()) {
      if (framed) {
        items.add(framing(end, member.offset()));
      }
      items.add(new Part(file, member, Label.Type.FILE));
      end = member.offset() + member.stored();
    }
    if (framed) {
      items.add(framing(end, file.size()));
    }
    return items;
  }

  private Item framing(long from, long to) {
    return new Part(
        file,
        new ZipDirectory.Member("", false, from, to - from, to - from, 0),
        Label.Type.FRAMING);
  }

  private record Part(RandomInput file, ZipDirectory.Member member, Label.Type type)
      implements Item {
    @Override
    public Label label() {
      return Label.of(member.name(), type, member.size());
    }

    /** A wrong checksum of bytes that are kept as they are is kept too. */
    private InputStream open() {
      return new MemberInput(file, member, member.deflated());
    }

    @Override
    public @Nullable Content table() throws IOException {
      if (type != Label.Type.FILE) {
        return null;
      }
      InputStream in = open();
      return new Content(source(in, note -> {}), in);
    }

    @Override
    public Content bytes() {
      InputStream in = open();
      return new Content(new VerbatimSource(in), in);
    }

    @Override
    public String stream(Schema schema) {
      return schema.fields().isEmpty() ? Kinds.BYTES : NpzKind.arrayName(member.name());
    }
  }
}
