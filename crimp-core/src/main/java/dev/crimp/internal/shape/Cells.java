package dev.crimp.internal.shape;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.relation.Present;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some cells as steps, without their nulls and their fill value. {@link Reader} is the mirror.
 *
 * @param steps one for each cell; of no meaning where it is absent
 * @param absent true for each null or filled cell
 * @param head what a reader needs before the steps
 * @param tail what it needs after them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cells(
    long[] steps, boolean @Nullable [] absent, ByteWriter head, ByteWriter tail, double bits) {
  private static final int PROBES = 512;

  /** A fill value takes at least one cell in so many. */
  private static final int RAREST_FILL = 128;

  /** Takes the strides along which a mask may repeat. */
  static Cells of(
      Domain domain, long[] words, boolean @Nullable [] nulls, int count, int[] strides) {
    Cells plain = of(domain, words, nulls, count, new ByteWriter(), null, strides);
    Present present = Present.of(count, nulls);
    Long fill = likelyFill(domain, present.gather(words), present.count());
    if (fill == null) {
      return plain;
    }
    boolean[] filled = new boolean[count];
    for (int i = 0; i < count; i++) {
      filled[i] = words[i] == fill && (nulls == null || !nulls[i]);
    }
    ByteWriter word = new ByteWriter();
    word.signedVarint(fill);
    Cells masked = of(domain, words, nulls, count, word, filled, strides);
    return masked.bits < plain.bits ? masked : plain;
  }

  private static Cells of(
      Domain domain,
      long[] words,
      boolean @Nullable [] nulls,
      int count,
      ByteWriter fill,
      boolean @Nullable [] filled,
      int[] strides) {
    ByteWriter head = new ByteWriter();
    Mask.write(filled, count, strides, head);
    head.bytes(fill.array(), 0, fill.size());
    Present present = Present.of(count, Mask.union(nulls, filled, count));
    if (present.count() == 0) {
      return new Cells(new long[count], present.nulls(), head, new ByteWriter(), 8.0 * head.size());
    }
    Steps steps = Steps.find(domain, present.gather(words), present.count());
    return new Cells(
        present.scatter(steps.values()),
        present.nulls(),
        head,
        steps.rest(),
        steps.bits() + 8.0 * head.size());
  }

  /** Returns the commonest word of a sample, if it is common and the least or the greatest. */
  private static @Nullable Long likelyFill(Domain domain, long[] words, int count) {
    int size = Math.min(count, PROBES);
    if (size < 2) {
      return null;
    }
    long[] sample = new long[size];
    Scatter.sample(words, count, sample, size);
    Arrays.setAll(sample, i -> domain.ordered(sample[i]));
    Arrays.sort(sample);
    int least = 1;
    int greatest = 1;
    while (least < size && sample[least] == sample[0]) {
      least++;
    }
    while (greatest < size && sample[size - 1 - greatest] == sample[size - 1]) {
      greatest++;
    }
    int uses = Math.max(least, greatest);
    return uses == size || uses < 2 + size / RAREST_FILL
        ? null
        : domain.ordered(sample[least > greatest ? 0 : size - 1]);
  }

  int extraBytes() {
    return head.size() + tail.size();
  }

  /** Reads the head at once, and the tail when it is given the steps. */
  static final class Reader {
    final boolean @Nullable [] absent;
    private final boolean @Nullable [] filled;
    private final long fill;
    private final int count;

    Reader(ByteReader in, boolean @Nullable [] nulls, int count) {
      this.count = count;
      filled = Mask.read(in, count);
      fill = filled == null ? 0 : in.signedVarint();
      absent = Mask.union(nulls, filled, count);
    }

    /** Turns steps into words in place, with 0 for a null, and returns the names of the ways. */
    String restore(Domain domain, long[] steps, ByteReader in) {
      boolean[] gaps = absent;
      if (gaps == null) {
        return Steps.areWords(in) ? "" : Steps.restore(domain, steps, count, in);
      }
      int present = 0;
      for (int i = 0; i < count; i++) {
        steps[present] = steps[i];
        present += gaps[i] ? 0 : 1;
      }
      String way =
          present == 0 || Steps.areWords(in) ? "" : Steps.restore(domain, steps, present, in);
      for (int i = count - 1; i >= 0; i--) {
        steps[i] = !gaps[i] ? steps[--present] : filled != null && filled[i] ? fill : 0;
      }
      return filled == null ? way : "fill + " + way;
    }
  }
}
