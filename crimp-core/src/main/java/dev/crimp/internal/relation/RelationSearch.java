package dev.crimp.internal.relation;

import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Chooses a relation for each column of a chunk that gains from one. The greatest saving is granted
 * first; a column whose sources have come to depend on it searches again without them.
 */
final class RelationSearch {
  /** The most other columns that are decoded to read one. */
  private static final int MAX_NEEDED = 10;

  private static final int MAX_SEARCHES = 3;

  /** A column below this many bits a value has nothing left to save. */
  private static final double CHEAP = 0.15;

  private final List<Column> columns;
  private final List<Probe> varying = new ArrayList<>();
  private final Map<Integer, Target> targets = new HashMap<>();
  private final FormulaSearch formulas;
  private final KeySearch keys;

  private static final class Target {
    final Probe probe;
    List<Probe> partners = List.of();
    int searches;

    /** The columns that are decoded to read this one, and those that this one is decoded for. */
    final Set<Target> needs = new HashSet<>();

    final Set<Target> neededBy = new HashSet<>();

    Target(Probe probe) {
      this.probe = probe;
    }
  }

  RelationSearch(Batch batch) {
    columns = batch.columns();
    EntropyGauge gauge = new EntropyGauge();
    for (int i = 0; i < columns.size(); i++) {
      Probe probe = new Probe(i, columns.get(i), gauge);
      if (probe.isWorthRelating()) {
        varying.add(probe);
        targets.put(i, new Target(probe));
      }
    }
    formulas = new FormulaSearch(column -> target(column).probe.sample);
    keys = new KeySearch(batch);
  }

  List<Finding> run() {
    Queue<Finding> waiting =
        new PriorityQueue<>(
            Comparator.<Finding>comparingDouble(finding -> -saving(finding))
                .thenComparingInt(Finding::target));
    Partners partners = new Partners(varying);
    for (int place = 0; place < varying.size(); place++) {
      if (varying.get(place).bitsAlone() > CHEAP) {
        Target target = target(varying.get(place).index);
        target.partners = partners.of(place);
        search(target, waiting);
      }
    }
    List<Finding> granted = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Finding finding = waiting.remove();
      Target target = target(finding.target());
      Set<Target> needs = needs(finding.relation().sources());
      if (fits(target, needs)) {
        grant(target, needs);
        granted.add(finding);
      } else if (target.searches < MAX_SEARCHES) {
        search(target, waiting);
      }
    }
    return granted;
  }

  private double saving(Finding finding) {
    return (finding.bitsAlone() - finding.bits()) * target(finding.target()).probe.population;
  }

  private void search(Target target, Queue<Finding> waiting) {
    List<Probe> allowed = new ArrayList<>();
    for (Probe partner : target.partners) {
      // The last search keeps to columns that need little themselves, so that its result fits.
      boolean modest = target.searches < MAX_SEARCHES - 1 || target(partner.index).needs.isEmpty();
      if (modest && fits(target, needs(List.of(partner.index)))) {
        allowed.add(partner);
      }
    }
    target.searches++;
    Finding best = keys.best(target.probe, allowed);
    best = formulas.best(target.probe, allowed, best);
    best = Difference.best(target.probe, columns.get(target.probe.index), allowed, best);
    best = UnitLength.best(target.probe, allowed, best);
    best = ScaledSingle.best(target.probe, best);
    if (best != null) {
      waiting.add(best);
    }
  }

  private Set<Target> needs(List<Integer> sources) {
    Set<Target> needs = new HashSet<>();
    for (int source : sources) {
      needs.add(target(source));
      needs.addAll(target(source).needs);
    }
    return needs;
  }

  private static boolean fits(Target target, Set<Target> needs) {
    if (needs.contains(target) || needs.size() > MAX_NEEDED) {
      return false;
    }
    for (Target user : target.neededBy) {
      int all = user.needs.size();
      for (Target needed : needs) {
        all += user.needs.contains(needed) ? 0 : 1;
      }
      if (all > MAX_NEEDED) {
        return false;
      }
    }
    return true;
  }

  private static void grant(Target target, Set<Target> needs) {
    List<Target> users = new ArrayList<>(target.neededBy);
    users.add(target);
    for (Target user : users) {
      user.needs.addAll(needs);
      needs.forEach(needed -> needed.neededBy.add(user));
    }
  }

  private Target target(int column) {
    return Objects.requireNonNull(targets.get(column));
  }
}
