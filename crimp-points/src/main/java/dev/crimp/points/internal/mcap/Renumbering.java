package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives ids to the schemas and channels of a bag that is put together from others. Those that
 * differ only in their ids become one, and each keeps its id where that is free.
 */
public final class Renumbering {
  private final Ids types = new Ids("schemas");
  private final Ids channels = new Ids("channels");
  private final Consumer<Entry> definitions;

  /** Hands each new definition to {@code definitions}, before its id is returned. */
  public Renumbering(Consumer<Entry> definitions) {
    this.definitions = definitions;
  }

  /** Returns the new id of a schema. */
  public int type(MessageType type) {
    return types.of(
        type.withId(0).content(), type.id(), id -> definitions.accept(type.withId(id).entry()));
  }

  /** Returns the new id of a channel whose messages have this type. */
  public int channel(Channel channel, @Nullable MessageType type) {
    int schema = type == null ? 0 : type(type);
    return channels.of(
        channel.withIds(0, schema).content(),
        channel.id(),
        id -> definitions.accept(channel.withIds(id, schema).entry()));
  }

  private static final class Ids {
    private final String what;
    private final Map<ByteBuffer, Integer> byContent = new HashMap<>();
    private final BitSet taken = new BitSet();

    Ids(String what) {
      this.what = what;
    }

    int of(byte[] content, int wish, Consumer<Integer> define) {
      Integer known = byContent.get(ByteBuffer.wrap(content));
      if (known != null) {
        return known;
      }
      int id = taken.get(wish) ? taken.nextClearBit(1) : wish;
      if (id > Mcap.MAX_ID) {
        throw new CrimpException("a bag holds at most " + Mcap.MAX_ID + " " + what);
      }
      taken.set(id);
      byContent.put(ByteBuffer.wrap(content), id);
      define.accept(id);
      return id;
    }
  }
}
