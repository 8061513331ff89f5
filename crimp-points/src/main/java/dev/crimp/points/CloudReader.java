package dev.crimp.points;

import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.points.internal.ros.TopicClouds;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the clouds of one topic, in file order and in one pass. It reads an {@code .mcap}
 * file, a bag folder or a {@code .crimp} bag, with plain or Cloudini messages. One thread at a
 * time.
 */
public final class CloudReader implements Closeable {
  private final OpenFile file;
  private final TopicClouds clouds;
  private final Context context;
  private boolean usable = true;
  private boolean ended;

  private CloudReader(OpenFile file, String topic, Context context) {
    this.file = file;
    this.clouds = new TopicClouds(file.table(), topic);
    this.context = context;
  }

  /** Opens a topic, in the default context. */
  public static CloudReader open(Input bag, String topic) throws IOException {
    return open(bag, topic, Context.DEFAULT);
  }

  /**
   * Opens a topic, under a context's limits.
   *
   * @throws dev.crimp.CrimpException if the input is no bag
   */
  public static CloudReader open(Input bag, String topic, Context context) throws IOException {
    return Scope.call(
        context,
        () -> {
          OpenFile file = OpenFile.of(bag);
          try {
            return new CloudReader(file, topic, context);
          } catch (RuntimeException e) {
            try (file) {
              throw e;
            }
          }
        });
  }

  /**
   * Returns the next cloud, or null at the end. After a failure the reader can only be closed.
   *
   * @throws dev.crimp.CrimpException at damage, or if the bag has no such topic of clouds
   */
  public @Nullable CloudFrame next() throws IOException {
    if (!usable) {
      throw new IllegalStateException("the reader is closed, or has failed");
    } else if (ended) {
      return null;
    }
    usable = false;
    try {
      Optional<TopicClouds.Cloud> cloud =
          Scope.call(context, () -> Optional.ofNullable(clouds.next()));
      ended = cloud.isEmpty();
      usable = true;
      return cloud.map(CloudFrame::new).orElse(null);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Closes the input, and fails if it changed while it was read. */
  @Override
  public void close() throws IOException {
    usable = false;
    file.close();
  }
}
