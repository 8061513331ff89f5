package dev.crimp.points.internal.las;

import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import dev.crimp.CrimpException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes up for faults of laszip4j 0.20 that give wrong values with no error. Its readers of extra
 * bytes before LAS 1.4, and of wave packets in 1.4, predict each point from the first of the chunk
 * and not from the one before. Its reader of colour with near infrared decodes an empty layer. It
 * also knows only version 3's way to switch scanner channels.
 */
final class LazRepairs {
  private static final int FLAGS = 15;
  private static final int CHANNEL_BITS = 0x30;
  private static final int NEW_CHANNEL_RULES = 4;

  /** The field in which the reader of an item keeps the point to predict from. */
  private record Memory(int item, Object holder, java.lang.reflect.Field field) {}

  private final List<Memory> memories = new ArrayList<>();

  /** The reader that is still to be told that its colour does not change. */
  private @Nullable Object colourReader;

  /** Takes a decoder that is set up for these items. */
  LazRepairs(LASreadPoint decoder, LASitem[] items, boolean constantColour) {
    try {
      Object[] readers = (Object[]) field(decoder, "readers_compressed").get(decoder);
      for (int i = 0; i < items.length; i++) {
        Object holder = readers[i];
        if (items[i].type == LASitem.Type.RGBNIR14 && constantColour) {
          colourReader = holder;
        } else if (items[i].type == LASitem.Type.WAVEPACKET14) {
          holder = ((Object[]) field(holder, "contexts").get(holder))[0];
        }
        if (items[i].type == LASitem.Type.WAVEPACKET14 || items[i].type == LASitem.Type.BYTE) {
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

  /** Takes the items of each point once it is decoded. */
  void remember(Object[] point) {
    try {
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
