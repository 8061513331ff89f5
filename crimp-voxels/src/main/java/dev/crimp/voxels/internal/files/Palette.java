package dev.crimp.voxels.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The distinct colours of a model, and the entry of a palette that stands for each. */
final class Palette {
  private static final int CHANNELS = 4;

  private final int[] colours;
  private final int[] weights;
  private final int[] entryOfColour;
  private int[] entries;
  private int last;

  /** Colours that share an entry, as indices, and the channel along which they differ most. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Cluster(int[] members, int mean, int channel, double cut, double spread) {}

  /** Gives each colour an entry of its own, after setting {@code forcedBits} in it. */
  Palette(Voxels voxels, int forcedBits) {
    int[] seen = new int[Math.min(voxels.count(), 1 << 10)];
    int size = 0;
    for (int row = 0; row < voxels.count(); row++) {
      if (row == 0 || voxels.colour(row) != voxels.colour(row - 1)) {
        if (size == seen.length) {
          seen = Arrays.copyOf(seen, (int) Math.min(voxels.count(), 2L * size));
        }
        seen[size++] = voxels.colour(row) | forcedBits;
      }
    }
    Arrays.sort(seen, 0, size);
    int[] counts = new int[size];
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || seen[i] != seen[distinct - 1]) {
        seen[distinct++] = seen[i];
      }
      counts[distinct - 1]++;
    }
    colours = Arrays.copyOf(seen, distinct);
    weights = Arrays.copyOf(counts, distinct);
    entries = colours;
    entryOfColour = new int[distinct];
    Arrays.setAll(entryOfColour, i -> i);
  }

  int size() {
    return entries.length;
  }

  int colour(int entry) {
    return entries[entry];
  }

  /** Returns the entry for a colour of the model. */
  int entry(int colour) {
    if (colours[last] != colour) {
      last = Arrays.binarySearch(colours, colour);
    }
    return entryOfColour[last];
  }

  /** Shares out at most so many entries, by cutting the widest cluster of colours at its mean. */
  void reduceTo(int most) {
    if (size() <= most) {
      return;
    }
    List<Cluster> clusters = new ArrayList<>(List.of(cluster(entryOfColour.clone())));
    while (clusters.size() < most) {
      clusters.sort(Comparator.comparingDouble(Cluster::spread));
      Cluster widest = clusters.remove(clusters.size() - 1);
      clusters.add(half(widest, true));
      clusters.add(half(widest, false));
    }
    entries = new int[most];
    for (int entry = 0; entry < most; entry++) {
      entries[entry] = clusters.get(entry).mean();
      for (int member : clusters.get(entry).members()) {
        entryOfColour[member] = entry;
      }
    }
  }

  private Cluster half(Cluster whole, boolean lower) {
    return cluster(
        Arrays.stream(whole.members())
            .filter(member -> (level(member, whole.channel()) <= whole.cut()) == lower)
            .toArray());
  }

  private int level(int member, int channel) {
    return (colours[member] >>> (Byte.SIZE * channel)) & 0xFF;
  }

  private Cluster cluster(int[] members) {
    int mean = 0;
    int widest = 0;
    double cut = 0;
    double spread = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      long weight = 0;
      long sum = 0;
      for (int member : members) {
        weight += weights[member];
        sum += (long) weights[member] * level(member, channel);
      }
      double centre = (double) sum / weight;
      double squares = 0;
      for (int member : members) {
        double distance = level(member, channel) - centre;
        squares += weights[member] * distance * distance;
      }
      mean |= (int) Math.round(centre) << (Byte.SIZE * channel);
      if (squares > spread) {
        widest = channel;
        cut = centre;
        spread = squares;
      }
    }
    return new Cluster(members, mean, widest, cut, spread);
  }
}
