package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.BagPart;
import dev.crimp.io.Input;
import dev.crimp.points.internal.mcap.Cut;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.Reading;
import dev.crimp.points.internal.mcap.TimeSpan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A bag in a file or a folder. It is read only once its rows are asked for, so that how it is read
 * can depend on what is to become of it.
 */
final class OpenBag extends Table {
  private final Content content;
  private final List<String> damage;
  private boolean rehearsed;
  private boolean unreadable;
  private @Nullable String whyNotSameBytes;

  private OpenBag(Content content, List<String> damage) {
    super(new BagSource(content.kind.name(), content), "");
    this.content = content;
    this.damage = damage;
  }

  /** To salvage, it reads the bag once here, since the damage is told first. */
  static OpenBag of(BagKind kind, Source input, @Nullable BagFolder folder, boolean salvages)
      throws IOException {
    Content content = new Content(kind, input, folder, salvages, null);
    return new OpenBag(content, salvages ? content.survey() : List.of());
  }

  OpenBag cut(BagPart part) throws IOException {
    Cut cut = new Cut(part, part.countsFromStart() ? content.start() : 0);
    return new OpenBag(
        new Content(content.kind, content.input, content.folder, content.salvages, cut), damage);
  }

  @Override
  public @Nullable String whyNotSameBytes() throws IOException {
    if (!rehearsed && content.folder == null) {
      try {
        whyNotSameBytes = content.kind.whyNotSameBytes(content.input);
      } catch (CrimpException e) {
        whyNotSameBytes = "it cannot be read whole (" + e.getMessage() + ")";
        unreadable = true;
      }
      rehearsed = true;
    }
    return whyNotSameBytes;
  }

  @Override
  public boolean isUnreadable() {
    return unreadable;
  }

  @Override
  public boolean keepsBytes() {
    return rehearsed && whyNotSameBytes == null && content.kind.hasExactReading();
  }

  /**
   * Has it read so that all that can come back as it was does, and returns the schema that says
   * what does.
   */
  Schema keepAsItIs() {
    content.expands = !rehearsed;
    content.exact = keepsBytes();
    return content.exact ? schema().with(Origin.SAME_BYTES, true) : schema();
  }

  @Override
  public List<String> remarks(Remark sort) {
    return switch (sort) {
      case IGNORED -> content.ignored();
      case NOTE -> content.notes();
      case DAMAGE -> damage;
      default -> List.of();
    };
  }

  private static final class Content implements Entries {
    final BagKind kind;
    final Source input;
    final @Nullable BagFolder folder;
    final boolean salvages;
    final @Nullable Cut cut;
    boolean exact;
    boolean expands = true;
    private @Nullable Entries entries;
    private OptionalLong start = OptionalLong.empty();

    Content(
        BagKind kind,
        Source input,
        @Nullable BagFolder folder,
        boolean salvages,
        @Nullable Cut cut) {
      this.kind = kind;
      this.input = input;
      this.folder = folder;
      this.salvages = salvages;
      this.cut = cut;
    }

    private Entries open(Source file, Reading reading) throws IOException {
      return folder != null
          ? input.closeLater(new JoinedBag(folder, part -> read(part, reading)))
          : read(file, reading);
    }

    private Entries read(Source file, Reading reading) throws IOException {
      return new ZstdMessages(kind.entries(file, reading), expands);
    }

    /** Reads all of it aside, takes note of its start, and returns its damage. */
    List<String> survey() throws IOException {
      try (Source again = Source.open(input.seekable())) {
        Entries all = open(again, new Reading(salvages, false, null));
        TimeSpan times = new TimeSpan();
        for (Entry entry = all.next(); entry != null; entry = all.next()) {
          if (entry.opcode() == Mcap.MESSAGE) {
            times.add(entry.logTime());
          }
        }
        start = OptionalLong.of(times.first());
        return all.damage();
      }
    }

    /** Returns the least log time, from the indexes if each file has one. */
    long start() throws IOException {
      if (start.isEmpty()) {
        start = folder == null ? kind.start(input) : start(folder.files());
      }
      if (start.isEmpty()) {
        survey();
      }
      return start.getAsLong();
    }

    private OptionalLong start(List<Path> files) throws IOException {
      TimeSpan times = new TimeSpan();
      for (Path path : files) {
        try (Source part = Source.open(Input.of(path))) {
          part.unwrap();
          OptionalLong own = kind.start(part);
          if (own.isEmpty()) {
            return own;
          }
          times.add(own.getAsLong());
        }
      }
      return OptionalLong.of(times.first());
    }

    @Override
    public @Nullable Entry next() throws IOException {
      if (entries == null) {
        Entries all = open(input, new Reading(salvages, exact, cut));
        entries = cut == null ? all : new CutBag(all, cut);
      }
      return entries.next();
    }

    @Override
    public List<String> warnings() {
      return entries == null ? List.of() : entries.warnings();
    }

    @Override
    public List<String> ignored() {
      return entries == null ? List.of() : entries.ignored();
    }

    @Override
    public List<String> notes() {
      return entries == null ? List.of() : entries.notes();
    }
  }
}
