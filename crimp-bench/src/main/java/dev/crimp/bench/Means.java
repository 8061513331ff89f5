package dev.crimp.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** How figures are summed up and printed. NaN stands for a figure that is not known. */
final class Means {
  private Means() {}

  static <T> double geometric(List<T> items, ToDoubleFunction<T> figure) {
    return Math.exp(items.stream().mapToDouble(figure).map(Math::log).average().orElse(Double.NaN));
  }

  static String ratio(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.3f", value);
  }
}
