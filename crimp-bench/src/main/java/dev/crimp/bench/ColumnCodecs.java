package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.cascaded.Scheme;
import dev.crimp.internal.codec.SeriesWriter;
import dev.crimp.internal.container.ArrayFile;
import dev.crimp.internal.container.BareBlock;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.pco.ValueReader;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.qco.QcoWriter;
import dev.crimp.pco.Pco;
import dev.crimp.qco.QcoOptions;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Enters each codec for arrays on the columns that it can hold. */
final class ColumnCodecs {
  private static final int SHORT_COUNT = 1000;

  /** Ends the names of codecs and peers that are called on so many values at a time. */
  private static final String SHORT = "-" + SHORT_COUNT;

  private final Race race;
  private final Predicate<String> wanted;

  ColumnCodecs(Race race, Predicate<String> wanted) {
    this.race = race;
    this.wanted = wanted;
  }

  void enter(NumberArray column) {
    Entrant zstd = BufferTrial.zstd(column.file(), column.rawBytes());
    if (wanted.test("lz4")) {
      race.enter("columns", BufferTrial.lz4(column.file(), column.rawBytes()), zstd, "");
    }
    if (column.fitsU32()) {
      NumberArray narrow = column.as(ValueType.U32);
      Entrant narrowZstd = BufferTrial.zstd(column.file(), narrow.rawBytes());
      enter("bp128", "packsimd", narrow, bp128((int[]) narrow.javaArray()), narrowZstd);
    }
    if (column.type() == ValueType.I32) {
      enter("cascaded", "", column, cascaded((int[]) column.javaArray()), zstd);
    } else if (column.type() == ValueType.I64) {
      enter("cascaded", "", column, cascaded((long[]) column.javaArray()), zstd);
    }
    enter("pco", "pco", column, pco(column), zstd);
    enter("qco", "qco", column, qco(column, QcoOptions.DEFAULT), zstd);
    enter("qco-2021", "qco0", column, qco(column, QcoOptions.DEFAULT_2021), zstd);
    for (Mode mode : Mode.values()) {
      enter(
          mode.name().toLowerCase(Locale.ROOT),
          mode == Mode.FAST ? "" : "pco",
          column,
          crimp(column, mode),
          zstd);
    }
    enterShortArrays(column, zstd);
  }

  private void enterShortArrays(NumberArray column, Entrant zstd) {
    ValueType type = column.type();
    enter(
        "pco" + SHORT,
        "pco" + SHORT,
        column,
        inPieces(
            column,
            () ->
                (src, from, count, dst, at) ->
                    Standalone.write(type, src, from, count, Pco.DEFAULT_LEVEL, dst, at),
            ValueReader::readAll),
        zstd);
    enter(
        "small" + SHORT,
        "pco" + SHORT,
        column,
        inPieces(
            column,
            () ->
                (src, from, count, dst, at) ->
                    ArrayFile.write(type, src, from, count, Mode.SMALL, dst, at),
            ArrayFile::read),
        zstd);
    Supplier<PieceEncoder> blocks =
        () -> {
          SeriesWriter series = new SeriesWriter(Mode.SMALL);
          return (src, from, count, dst, at) ->
              BareBlock.write(series, type, src, from, count, dst, at);
        };
    enter("block" + SHORT, "pco" + SHORT, column, inPieces(column, blocks, BareBlock::read), zstd);
  }

  private interface PieceEncoder {
    int encode(Object values, int from, int count, byte[] dst, int at);
  }

  private interface PieceDecoder {
    int decode(byte[] packed, int offset, int length, Object dst, int to);
  }

  /** Codes a column in calls of {@link #SHORT_COUNT} values, with a new encoder for each pass. */
  private static Trial inPieces(
      NumberArray column, Supplier<PieceEncoder> encoders, PieceDecoder decoder) {
    int[] sizes = new int[(column.count() + SHORT_COUNT - 1) / SHORT_COUNT];
    return new BufferTrial<>(
        column.javaArray(),
        (src, dst) -> {
          PieceEncoder encoder = encoders.get();
          int at = 0;
          for (int i = 0, from = 0; i < sizes.length; at += sizes[i++], from += SHORT_COUNT) {
            sizes[i] =
                encoder.encode(src, from, Math.min(SHORT_COUNT, column.count() - from), dst, at);
          }
          return at;
        },
        (src, length, dst) -> {
          for (int i = 0, at = 0; i < sizes.length; at += sizes[i++]) {
            decoder.decode(src, at, sizes[i], dst, i * SHORT_COUNT);
          }
        });
  }

  private void enter(String codec, String peer, NumberArray column, Trial trial, Entrant zstd) {
    if (wanted.test(codec)) {
      long rawBytes = (long) column.count() * column.type().bytes();
      String data =
          switch (codec) {
            case "bp128" -> "u32 columns";
            case "cascaded" -> "integer columns";
            default -> "columns";
          };
      race.enter(data, new Entrant(codec, column.file(), rawBytes, trial), zstd, peer);
    }
  }

  private static Trial qco(NumberArray column, QcoOptions options) {
    return new BufferTrial<>(
        column.javaArray(),
        (src, dst) -> QcoWriter.write(column.type(), src, 0, column.count(), options, dst, 0),
        (src, length, dst) -> QcoFile.read(src, 0, length, dst, 0));
  }

  private static Trial bp128(int[] values) {
    return new BufferTrial<>(
        values,
        (src, dst) -> Bp128.compress(src, 0, src.length, dst, 0),
        (src, length, dst) -> Bp128.decompress(src, 0, length, dst, 0));
  }

  private static Trial cascaded(int[] values) {
    return new BufferTrial<>(
        values,
        (src, dst) ->
            Cascaded.compress(src, 0, src.length, ValueType.I32, Scheme.NVCOMP_DEFAULT, dst, 0),
        (src, length, dst) -> Cascaded.decompress(src, 0, length, dst, 0));
  }

  private static Trial cascaded(long[] values) {
    return new BufferTrial<>(
        values,
        (src, dst) ->
            Cascaded.compress(src, 0, src.length, ValueType.I64, Scheme.NVCOMP_DEFAULT, dst, 0),
        (src, length, dst) -> Cascaded.decompress(src, 0, length, dst, 0));
  }

  /** The calls behind {@code Pco.compress} and {@code decompress}. */
  static Trial pco(NumberArray column) {
    return new BufferTrial<>(
        column.javaArray(),
        (src, dst) ->
            Standalone.write(column.type(), src, 0, column.count(), Pco.DEFAULT_LEVEL, dst, 0),
        (src, length, dst) -> ValueReader.readAll(src, 0, length, dst, 0));
  }

  /**
   * The calls behind {@code Crimp.compress} and {@code decompress}, with container and checksums.
   */
  static Trial crimp(NumberArray column, Mode mode) {
    return new BufferTrial<>(
        column.javaArray(),
        (src, dst) -> ArrayFile.write(column.type(), src, 0, column.count(), mode, dst, 0),
        (src, length, dst) -> ArrayFile.read(src, 0, length, dst, 0));
  }
}
