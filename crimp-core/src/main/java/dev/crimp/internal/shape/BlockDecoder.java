package dev.crimp.internal.shape;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.relation.Present;
import org.jspecify.annotations.Nullable;

/** The decoded cells of one block; the mirror of {@link BlockEncoder}. */
final class BlockDecoder {
  final long[] words;
  final boolean @Nullable [] nulls;

  /** The chain of steps, for {@code crimp info}. */
  final String chain;

  private final Domain domain;
  private final int count;

  /** Reads a block of at least one cell. A null has the word 0. */
  BlockDecoder(ByteReader in, Domain domain, int count) {
    this(in, domain, count, BlockEncoder.APART);
  }

  /** A form holds only blocks of the forms before it. */
  private BlockDecoder(ByteReader in, Domain domain, int count, int greatestForm) {
    this.domain = domain;
    this.count = count;
    int form = in.u8();
    if (form > greatestForm) {
      throw in.damaged("block form " + form + " is unknown here; a later release may read it");
    }
    nulls = Mask.read(in, count);
    if (form == BlockEncoder.FLAT) {
      Present present = Present.of(count, nulls);
      Sequence values = Sequence.parse(in, present.count());
      words = present.scatter(values.toArray());
      chain = values.describe();
      return;
    }
    words = new long[count];
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      chain =
          switch (form) {
            case BlockEncoder.BYTE_FIELDS -> fields(in);
            case BlockEncoder.SPLIT -> split(in);
            case BlockEncoder.APART -> apart(in);
            default -> planes(in, form == BlockEncoder.SHARED_STEPS, scratch);
          };
    } finally {
      scratch.release(mark);
    }
  }

  private String planes(ByteReader in, boolean sharesSteps, Scratch scratch) {
    Layout layout = Layout.read(in, count);
    int length = layout.length();
    History history = null;
    long[] steps = layout.planes() == 1 ? words : scratch.longs(length);
    Cells.Reader shared = sharesSteps ? new Cells.Reader(in, nulls, count) : null;
    String way = "";
    String last = "";
    int taps = 0;
    for (int plane = 0; plane < layout.planes(); plane++) {
      Cells.Reader cells =
          shared != null ? shared : new Cells.Reader(in, layout.plane(nulls, plane), length);
      boolean[] absent = shared == null ? cells.absent : layout.plane(cells.absent, plane);
      Predictor predictor = Predictor.read(in, length, count);
      if (history == null) {
        history = new History(count, layout.planes() == 1 ? predictor.reach() : count, scratch);
      }
      last = predictor.decode(in, steps, absent, length, history, scratch);
      for (Taps set : predictor.sets()) {
        taps = Math.max(taps, set.size());
      }
      way = shared == null ? cells.restore(domain, steps, in) : way;
      if (layout.planes() > 1) {
        layout.put(steps, plane, words);
      }
    }
    way = shared == null ? way : shared.restore(domain, words, in);
    return layout.planes() == 1
        ? way + "neighbours(" + taps + ") > " + last
        : (sharesSteps ? way : "") + "planes(" + layout.planes() + ") > neighbours(" + taps + ")";
  }

  private String apart(ByteReader in) {
    Layout layout = Layout.read(in, count);
    for (int plane = 0; plane < layout.planes(); plane++) {
      Present present = Present.of(layout.length(), layout.plane(nulls, plane));
      layout.put(present.scatter(Sequence.parse(in, present.count()).toArray()), plane, words);
    }
    return "planes(" + layout.planes() + ")";
  }

  private String fields(ByteReader in) {
    ByteFields fields = ByteFields.read(in, count);
    BlockDecoder inner =
        new BlockDecoder(in, Domain.INTEGER, fields.words(count), BlockEncoder.OWN_STEPS);
    fields.split(inner.words, words, count);
    return "words > " + inner.chain;
  }

  private String split(ByteReader in) {
    int record = in.count("the length of a record", count);
    int from = in.count("the start of a record's body", record);
    int body = in.count("the length of a record's body", record - from);
    if (body == 0 || body == record || count % record != 0) {
      throw in.damaged("records do not divide their block");
    }
    int records = count / record;
    int rest = record - body;
    BlockDecoder bodies = new BlockDecoder(in, domain, records * body, BlockEncoder.BYTE_FIELDS);
    BlockDecoder others = new BlockDecoder(in, domain, records * rest, BlockEncoder.BYTE_FIELDS);
    for (int i = 0; i < records; i++) {
      System.arraycopy(others.words, i * rest, words, i * record, from);
      System.arraycopy(bodies.words, i * body, words, i * record + from, body);
      System.arraycopy(others.words, i * rest + from, words, i * record + from + body, rest - from);
    }
    return bodies.chain;
  }
}
