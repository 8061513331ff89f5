package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Expansion;
import dev.crimp.internal.codec.Factor;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.platform.Arithmetic;
import dev.crimp.internal.table.Values;

/**
 * The integers that a plane is predicted in. A word is stored as its integer and a correction, so a
 * quantiser that does not fit costs bytes and never data.
 *
 * @param scale the units in one, for {@link Kind#SCALED}
 * @param factor the step between integers, for {@link Kind#WHOLE} and {@link Kind#SCALED}
 * @param entries the distinct words in the order of their values, for {@link Kind#RANKS}
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only where there are no entries.
record PlaneQuantiser(Kind kind, Domain domain, double scale, long factor, long[] entries)
    implements Expansion {
  private static final long[] NO_ENTRIES = new long[0];

  /** A kind's place here is its code in files. */
  enum Kind {
    /** Integers as they are. */
    WHOLE,
    /** Floats that are whole numbers over a scale. */
    SCALED,
    /** Floats numbered in order, so that a residual counts units in the last place. */
    FLOAT,
    /** The place of a value among the distinct ones. */
    RANKS
  }

  static PlaneQuantiser whole(long factor) {
    return new PlaneQuantiser(Kind.WHOLE, Domain.INTEGER, 1, factor, NO_ENTRIES);
  }

  static PlaneQuantiser scaled(Domain domain, double scale, long factor) {
    return new PlaneQuantiser(Kind.SCALED, domain, scale, factor, NO_ENTRIES);
  }

  static PlaneQuantiser floats(Domain domain) {
    return new PlaneQuantiser(Kind.FLOAT, domain, 1, 1, NO_ENTRIES);
  }

  private Decimal decimal() {
    return new Decimal(scale, domain == Domain.F32);
  }

  /** Stores the integer of each word, for any kind but {@link Kind#RANKS}. */
  void reduce(long[] words, long[] dst, int count) {
    if (kind == Kind.SCALED) {
      decimal().reduce(words, dst, count);
    } else {
      for (int i = 0; i < count; i++) {
        dst[i] = domain.ordered(words[i]);
      }
    }
    if (factor != 1) {
      new Factor(factor).reduce(dst, dst, count);
    }
  }

  /** Turns integers into words. */
  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    if (factor != 1) {
      kernels.scales().multiply(values, from, count, factor);
    }
    if (kind == Kind.SCALED) {
      decimal().expand(values, from, count, kernels);
    } else if (kind == Kind.RANKS) {
      for (int i = from; i < from + count; i++) {
        values[i] = values[i] >= 0 && values[i] < entries.length ? entries[(int) values[i]] : 0;
      }
    } else if (kind == Kind.FLOAT) {
      long magnitude = domain.magnitudeBits();
      for (int i = from; i < from + count; i++) {
        values[i] ^= (values[i] >> 63) & magnitude;
      }
    }
  }

  /** Returns the number that predictions work with. */
  double real(long integer) {
    if (kind != Kind.FLOAT) {
      return (double) integer;
    }
    double value = Values.toDouble(domain.ordered(integer), domain == Domain.F32);
    return Double.isFinite(value) ? value : 0;
  }

  /** Returns the integer nearest to a prediction. All NaNs give one result, on every machine. */
  long nearest(double real) {
    if (kind != Kind.FLOAT) {
      return (long) Arithmetic.rint(real);
    }
    return domain.ordered(
        domain == Domain.F32 ? Float.floatToIntBits((float) real) : Double.doubleToLongBits(real));
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(kind.ordinal());
    if (kind == Kind.SCALED) {
      out.i64(Double.doubleToRawLongBits(scale));
    }
    if (kind == Kind.RANKS) {
      out.varint(entries.length);
      Sequence.write(entries, entries.length, domain, Mode.SMALL, out);
    } else if (kind != Kind.FLOAT) {
      out.varint(factor);
    }
  }

  static PlaneQuantiser read(ByteReader in, Domain domain, int rows) {
    Kind kind = Kind.values()[in.count("the kind of a grid", Kind.values().length - 1)];
    if ((kind == Kind.SCALED || kind == Kind.FLOAT)
        && domain != Domain.F32
        && domain != Domain.F64) {
      throw in.damaged("a grid for floats on values that are none");
    }
    return switch (kind) {
      case WHOLE -> whole(in.varint());
      case SCALED ->
          scaled(domain, Decimal.checkScale(Double.longBitsToDouble(in.i64()), in), in.varint());
      case FLOAT -> floats(domain);
      case RANKS -> {
        int size = in.count("the count of distinct values", rows);
        yield new PlaneQuantiser(kind, domain, 1, 1, Sequence.parse(in, size).toArray());
      }
    };
  }

  String describe() {
    String step = factor == 1 ? "" : new Factor(factor).describe() + " > ";
    return switch (kind) {
      case WHOLE -> step;
      case SCALED -> decimal().describe() + " > " + step;
      case FLOAT -> "";
      case RANKS -> "dictionary(" + entries.length + ") > ";
    };
  }
}
