package dev.crimp.internal.column;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One parsed chunk of one column, which decodes the rows that it is asked for. One thread only. */
public final class ColumnDecoder {
  private final ByteReader in;
  private final int rows;
  private final ColumnType type;
  private final ColumnType declared;
  private final @Nullable NullRuns nulls;
  private final @Nullable Sequence values;
  private final @Nullable ByteReader payload;
  private final int index;
  private final JointValues joint;
  private final Texts texts;
  private final @Nullable ByteReader templates;
  private final @Nullable Spelling spelling;

  /** Parses all of {@code in}, whose checksum the caller has checked. */
  public ColumnDecoder(ByteReader in, int rows, int index, Function<Codec, JointValues> codecs) {
    this.index = index;

    this.in = in.duplicate();
    this.rows = rows;
    int head = in.u8();
    boolean templated = (head & ColumnEncoder.CODEC_BITS) == ColumnEncoder.TEMPLATES;
    int number = templated ? in.u8() : head & ColumnEncoder.CODEC_BITS;
    if (number >= Codec.BY_NUMBER.size()) {
      throw in.damaged("codec " + number + " is unknown; a later release may read it");
    }
    Codec codec = Codec.BY_NUMBER.get(number);
    if ((head & ColumnEncoder.HAS_NULLS) != 0 && !codec.takesNulls()) {
      throw in.damaged("codec " + number + " has no nulls; a later release may read it");
    }
    joint = codecs.apply(codec);
    boolean alone = codec == Codec.CHAIN;

    type = TypeFormat.readFlat(in);
    declared = (head & ColumnEncoder.HAS_DECLARED) != 0 ? TypeFormat.readDeclared(in, type) : type;
    nulls = (head & ColumnEncoder.HAS_NULLS) != 0 ? NullRuns.read(in, rows) : null;
    values = alone ? Sequence.parse(in, rows - (nulls == null ? 0 : nulls.count())) : null;
    payload = alone ? null : in.slice(in.varint());
    if (templated && (type.valueType() != ValueType.TEXT || !codec.takesNulls())) {
      throw in.damaged("a column that cannot have templates has them");
    }
    texts =
        templated
            ? TextsFormat.readBlank(in)
            : Texts.holds(type) ? TextsFormat.read(in) : Texts.EMPTY;
    templates = templated ? in.slice(in.varint()) : null;
    spelling = (head & ColumnEncoder.HAS_SPELLING) != 0 ? SpellingFormat.read(in, rows) : null;
    in.expectEnd("a column chunk");
  }

  /** Stands for a column of voxels that has no part, because an earlier one holds it. */
  public ColumnDecoder(ColumnType type, int rows, int index, JointValues voxels) {
    this.in = new ByteReader(new byte[0]);
    this.rows = rows;
    this.index = index;
    this.type = type;
    declared = type;
    joint = voxels;
    nulls = null;
    values = null;
    payload = null;
    texts = Texts.EMPTY;
    templates = null;
    spelling = null;
  }

  private ColumnDecoder(ColumnDecoder like, int index) {
    this.index = index;
    in = like.in;
    rows = like.rows;
    type = like.type;
    declared = like.declared;
    joint = like.joint;
    nulls = like.nulls;
    values = like.values;
    payload = like.payload;
    texts = like.texts;
    templates = like.templates;
    spelling = like.spelling;
  }

  /** Returns the decoder of another column of a block, whose part has the same bytes. */
  public ColumnDecoder at(int column) {
    return new ColumnDecoder(this, column);
  }

  /** Returns whether a part names a codec, without reading on. */
  public static boolean isCodedBy(ByteReader part, Codec codec) {
    return (part.duplicate().u8() & ColumnEncoder.CODEC_BITS) == Codec.BY_NUMBER.indexOf(codec);
  }

  /** Returns whether its values may depend on those of other columns. */
  public boolean isJoint() {
    return values == null || templates != null;
  }

  /** Returns the templates of its texts, if it has them. The texts that it reads are then blank. */
  public @Nullable ByteReader templates() {
    return templates == null ? null : templates.duplicate();
  }

  public boolean isHeld() {
    return values == null && payload == null;
  }

  /** Returns whether this column's own payload is for that codec. */
  public boolean isCodedBy(JointValues codec) {
    return payload != null && joint.equals(codec);
  }

  public ColumnType type() {
    return type;
  }

  /** Returns true for each null row, or null if there is none. */
  public boolean @Nullable [] nulls() {
    return nulls != null
        ? nulls.mask(0, rows)
        : values == null ? joint.nulls(index, 0, rows) : null;
  }

  /** Returns the bytes that {@link JointValues} decodes. */
  public ByteReader payload() {
    if (payload == null) {
      throw in.damaged("a column is taken for one that holds others");
    }
    return payload.duplicate();
  }

  /** Returns the values themselves if they have the given type and no nulls, and else null. */
  public @Nullable Sequence plainValues(ColumnType expected) {
    return nulls == null && type.equals(expected) ? values : null;
  }

  /** Does the same, also for values that a codec only keeps in another order. */
  public @Nullable StoredRows stored(ColumnType expected) {
    if (nulls != null || !type.equals(expected) || !declared.equals(expected)) {
      return null;
    }
    return values == null ? joint.stored(index) : StoredRows.inRowOrder(values.fresh(), rows);
  }

  /** Decodes rows {@code from} up to {@code to}. Null rows hold 0. */
  public Column read(int from, int to) {
    return read(from, to, BatchMemory::longsToFill);
  }

  /** Does the same, and may decode into an array of just the length that it asks for. */
  public Column read(int from, int to, IntFunction<long[]> memory) {
    int length = to - from;
    long[] decoded;
    boolean[] isNull = null;
    if (values == null) {
      decoded = joint.words(index, from, to, rows);
      isNull = nulls == null ? joint.nulls(index, from, to) : nulls.mask(from, length);
    } else if (nulls == null) {
      decoded = memory.apply(length);
      values.read(from, length, decoded, 0);
    } else {
      decoded = memory.apply(length);
      isNull = new boolean[length];
      nulls.fill(values, from, length, decoded, isNull);
    }
    if (Texts.holds(type)) {
      checkCodes(decoded, isNull);
    }
    Spelling part = spelling == null || length == rows ? spelling : Slices.rows(spelling, from, to);
    return new Column(type, declared, length, decoded, isNull, texts, part);
  }

  private void checkCodes(long[] codes, boolean @Nullable [] isNull) {
    for (int i = 0; i < codes.length; i++) {
      if ((codes[i] < 0 || codes[i] >= texts.count()) && (isNull == null || !isNull[i])) {
        throw in.damaged("a row names a text that its chunk does not list");
      }
    }
  }

  /** Returns the chain of steps, for {@code crimp info}. */
  public String describe() {
    String form =
        switch (type.valueType()) {
          case TEXT, BINARY -> "texts(" + texts.count() + ") > ";
          case DECIMAL -> type.equals(declared) ? "" : "decimal(" + type.scale() + ") > ";
          default -> declared.valueType() == ValueType.TEXT ? "digits > " : "";
        };
    return (nulls == null ? "" : "nulls + ")
        + form
        + (values == null ? joint.describe(index) : values.describe());
  }
}
