package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.mcap.EntryWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A change of a bag's clouds from one message type to the other, and what it has done so far. The
 * files of a bag folder share one.
 */
public final class Conversion {
  private final CloudType from;
  private final UnaryOperator<byte[]> change;
  private final KeptClouds kept;
  private final CloudiniMessages.@Nullable Encoder encoder;
  private final Set<String> extras = new ConcurrentSkipListSet<>();
  private volatile boolean sawCloud;
  private final Set<String> changedTopics = new HashSet<>();
  private final Set<String> keptTopics = new HashSet<>();

  private Conversion(
      CloudType from,
      UnaryOperator<byte[]> change,
      KeptClouds kept,
      CloudiniMessages.@Nullable Encoder encoder) {
    this.from = from;
    this.change = change;
    this.kept = kept;
    this.encoder = encoder;
  }

  public static Conversion toCloudini(CloudiniMessages.Encoder encoder, KeptClouds kept) {
    return new Conversion(
        CloudType.PLAIN, bytes -> CloudiniMessages.compress(bytes, encoder), kept, encoder);
  }

  public static Conversion fromCloudini(KeptClouds kept) {
    return new Conversion(CloudType.COMPRESSED, CloudiniMessages::expand, kept, null);
  }

  /** Returns a sink that takes the table of a bag and writes the converted one. */
  public TableSink<?> writer(EntryWriter out) {
    return new BagConverter(this, out);
  }

  /** Returns a {@code metadata.yaml} that names the new type of each converted topic. */
  public String retype(String yaml) {
    return BagMetadata.retype(yaml, from, this::changes);
  }

  /** Tells what the clouds so far have lost unasked, and what was asked for in vain. */
  void report(Recording.Host host) {
    extras.forEach(host::changed);
    if (encoder != null) {
      if (!sawCloud) {
        host.idle("Cloudini had no effect: the bag has no " + from.rosName() + " message in CDR");
      }
      encoder.warnings().forEach(host::changed);
      encoder.idleOptions().forEach(host::idle);
    }
  }

  CloudType from() {
    return from;
  }

  /** Returns the converted message, or null if it has to be kept. Any thread may call this. */
  byte @Nullable [] apply(byte[] message) {
    if (CloudHead.isRos1(message)) {
      return null; // Cloudini has a type of message only in ROS 2.
    }
    sawCloud = true;
    try {
      byte[] changed = change.apply(message);
      extras.addAll(CloudMessage.extras(message));
      return changed;
    } catch (CrimpException e) {
      kept.add(e);
      return null;
    }
  }

  void record(String topic, boolean changed) {
    (changed ? changedTopics : keptTopics).add(topic);
  }

  /** A topic takes the new type unless all its messages so far had to be kept. */
  boolean changes(String topic) {
    return changedTopics.contains(topic) || !keptTopics.contains(topic);
  }
}
