package dev.crimp.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** The sizes of one codec on some files, as ratios to the peers' sizes. */
final class SizeTable {
  private record Row(String file, long bytes, String detail) {}

  private final String title;
  private final Baselines baselines;
  private final List<String> peers;
  private final List<Row> rows = new ArrayList<>();

  /** Each of {@code peers} names a column of the baselines. */
  SizeTable(String title, Baselines baselines, String... peers) {
    this.title = title;
    this.baselines = baselines;
    this.peers = List.of(peers);
  }

  void add(String file, long bytes, String detail) {
    rows.add(new Row(file, bytes, detail));
  }

  void print(boolean eachFile, PrintStream out) {
    out.println();
    out.println("| " + title + " | Bytes | / " + String.join(" | / ", peers) + " | |");
    out.println("| --- | ---: |" + " ---: |".repeat(peers.size()) + " --- |");
    for (Row row : eachFile ? rows : List.<Row>of()) {
      StringBuilder line = new StringBuilder("| " + row.file + " | " + row.bytes + " |");
      peers.forEach(peer -> line.append(' ').append(Means.ratio(ratio(row, peer))).append(" |"));
      out.println(line + " " + row.detail + " |");
    }
    StringBuilder mean = new StringBuilder("| geometric mean of " + rows.size() + " | |");
    StringBuilder worst = new StringBuilder("| largest | |");
    for (String peer : peers) {
      mean.append(' ').append(Means.ratio(mean(peer))).append(" |");
      worst.append(' ').append(Means.ratio(largest(peer))).append(" |");
    }
    out.println(mean + " |");
    out.println(worst + " |");
  }

  double mean(String peer) {
    return Means.geometric(known(peer), row -> ratio(row, peer));
  }

  double largest(String peer) {
    return known(peer).stream().mapToDouble(row -> ratio(row, peer)).max().orElse(Double.NaN);
  }

  /** Leaves out a baseline of no bytes, such as the entropy of a constant. */
  private List<Row> known(String peer) {
    return rows.stream().filter(row -> baselines.get(row.file, peer) != 0).toList();
  }

  private double ratio(Row row, String peer) {
    return (double) row.bytes / baselines.get(row.file, peer);
  }
}
