package dev.crimp.points.internal.las;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.ArithmeticModel;
import com.github.mreutegg.laszip4j.laszip.ByteStreamInArray;
import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import dev.crimp.CrimpException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes up for faults of laszip4j 0.20 that give wrong values with no error. Its readers of extra
 * bytes before LAS 1.4, and of wave packets in 1.4, predict each point from the first of the chunk
 * and not from the one before. Its reader of colour with near infrared decodes an empty layer. It
 * also knows only version 3's way to switch scanner channels. It extends the sign of the lower half
 * of a 64-bit number and of a wave packet's size, and writes every NaN with the same bits.
 */
final class LazRepairs {
  private static final int FLAGS = 15;
  private static final int CHANNEL_BITS = 0x30;
  private static final int NEW_CHANNEL_RULES = 4;

  /** The most that an arithmetic decoder has left to read when its coder stopped there. */
  private static final int FINAL_VALUE = 1 << 24;

  /** The layers of the first item, by the names that its reader's fields end in. */
  static final List<String> POINT_LAYERS =
      List.of(
          "channel_returns_XY",
          "Z",
          "classification",
          "flags",
          "intensity",
          "scan_angle",
          "user_data",
          "point_source",
          "gps_time");

  private static final int WAVE_FLOATS_AT = 13;
  private static final List<String> WAVE_FLOATS =
      List.of("ReturnPointWaveformLocation", "ParametricDx", "ParametricDy", "ParametricDz");

  /** A decoder that reads 64 bits rightly. */
  private static class WideDecoder extends ArithmeticDecoder {
    @Override
    public long readInt64() {
      long lower = Integer.toUnsignedLong(readInt());
      return lower | ((long) readInt() << Integer.SIZE);
    }
  }

  /** The same for one item, over the decoder that all items share. */
  private static final class SharedDecoder extends WideDecoder {
    private final ArithmeticDecoder shared;

    SharedDecoder(ArithmeticDecoder shared) {
      this.shared = shared;
    }

    @Override
    public int decodeSymbol(ArithmeticModel model) {
      return shared.decodeSymbol(model);
    }

    @Override
    public int readInt() {
      return shared.readInt();
    }
  }

  /** The field in which the reader of an item keeps the point to predict from. */
  private record Memory(int item, Object holder, java.lang.reflect.Field field) {}

  private final List<Memory> memories = new ArrayList<>();

  private final ArithmeticDecoder shared;

  /** The reader of the first item, if the chunk has layers. */
  private final @Nullable Object layers;

  /** The item that is a wave packet, if there is one, and where it lies in a record. */
  private int wave = -1;

  private int waveAt;

  /** The size of a wave packet, then its floats. */
  private final List<java.lang.reflect.Field> waveFields = new ArrayList<>();

  /** The reader that is still to be told that its colour does not change. */
  private @Nullable Object colourReader;

  /** Takes a decoder that is set up for these items. */
  LazRepairs(LASreadPoint decoder, LASitem[] items, boolean constantColour) {
    try {
      Object[] readers = (Object[]) field(decoder, "readers_compressed").get(decoder);
      shared = (ArithmeticDecoder) field(decoder, "dec").get(decoder);
      layers = items[0].type == LASitem.Type.POINT14 ? readers[0] : null;
      for (int i = 0, at = 0; i < items.length; at += items[i].size, i++) {
        Object holder = readers[i];
        LASitem.Type type = items[i].type;
        if (type == LASitem.Type.WAVEPACKET13 || type == LASitem.Type.WAVEPACKET14) {
          wave = i;
          waveAt = at;
        }
        if (type == LASitem.Type.WAVEPACKET13
            || (type == LASitem.Type.GPSTIME11 && items[i].version == 1)) {
          field(holder, "dec").set(holder, new SharedDecoder(shared));
        }
        if (items[i].type == LASitem.Type.RGBNIR14 && constantColour) {
          colourReader = holder;
        } else if (items[i].type == LASitem.Type.WAVEPACKET14) {
          field(holder, "instream_wavepacket").set(holder, new ByteStreamInArray());
          field(holder, "dec_wavepacket").set(holder, new WideDecoder());
          holder = ((Object[]) field(holder, "contexts").get(holder))[0];
        }
        if (i == wave || type == LASitem.Type.BYTE) {
          memories.add(new Memory(i, holder, field(holder, "last_item")));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("LAZ needs laszip4j 0.20", e);
    }
  }

  private static java.lang.reflect.Field field(Object holder, String name)
      throws NoSuchFieldException {
    java.lang.reflect.Field field = holder.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Takes the items of each point once it is decoded, and corrects the record made of them. */
  void correct(Object[] point, ByteBuffer record) {
    try {
      if (wave >= 0) {
        correctWave(point[wave], record);
      }
      for (Memory memory : memories) {
        memory.field().set(memory.holder(), point[memory.item()]);
      }
      if (colourReader != null) {
        field(colourReader, "changed_RGB").setBoolean(colourReader, false);
        colourReader = null;
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("LAZ needs laszip4j 0.20", e);
    }
  }

  private void correctWave(Object packet, ByteBuffer record) throws ReflectiveOperationException {
    if (waveFields.isEmpty()) {
      waveFields.add(field(packet, "PacketSize"));
      for (String name : WAVE_FLOATS) {
        waveFields.add(field(packet, name));
      }
    }
    java.lang.reflect.Field size = waveFields.get(0);
    size.setLong(packet, Integer.toUnsignedLong((int) size.getLong(packet)));
    for (int i = 0; i < WAVE_FLOATS.size(); i++) {
      int bits = Float.floatToRawIntBits(waveFields.get(i + 1).getFloat(packet));
      record.putInt(waveAt + WAVE_FLOATS_AT + i * Float.BYTES, bits);
    }
  }

  /** Returns whether the chunk surely has more points than were decoded. */
  boolean hasMorePoints() {
    try {
      if (layers == null) {
        return goesOn(shared);
      }
      for (String layer : POINT_LAYERS) {
        int size = field(layers, "num_bytes_" + layer).getInt(layers);
        var bytes = (ByteStreamInArray) field(layers, "instream_" + layer).get(layers);
        if (size > 0
            && (bytes.tell() < size || goesOn(field(layers, "dec_" + layer).get(layers)))) {
          return true;
        }
      }
      return false;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("LAZ needs laszip4j 0.20", e);
    }
  }

  private static boolean goesOn(Object decoder) throws ReflectiveOperationException {
    return Integer.compareUnsigned(field(decoder, "u_value").getInt(decoder), FINAL_VALUE) > 0;
  }

  /** Refuses records from a second scanner channel, if these items would be misread there. */
  static void checkChannels(LASitem[] items, byte[] records, int recordSize) {
    boolean misread = false;
    for (int i = 1; i < items.length; i++) {
      misread |=
          items[i].version >= NEW_CHANNEL_RULES || items[i].type == LASitem.Type.WAVEPACKET14;
    }
    for (int at = FLAGS; misread && at < records.length; at += recordSize) {
      if ((records[at] & CHANNEL_BITS) != 0) {
        throw new CrimpException(
            "LAZ with several scanner channels and wave packets or version 4 items is not"
                + " supported; unpack it to LAS first");
      }
    }
  }
}
