package dev.crimp.cli.internal.command;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Makes up a log of taxi trips, with what real tables have: rising ids and times, skewed amounts,
 * columns that follow from others, a few categories, and gaps. {@link Random} and {@link
 * StrictMath} give the same numbers on every JVM.
 */
final class Trips {
  private static final String HEADER =
      "trip_id,pickup_time,seconds,district,latitude,longitude,passengers,distance_km,"
          + "fare,tip,payment,shared,air_temp_c\n";
  private static final List<String> DISTRICTS =
      List.of("Centre", "Station", "Harbour", "University", "Old Town", "Airport", "Hills");
  private static final int SECONDS_PER_DAY = 86_400;

  private final Random random;
  private LocalDateTime time = LocalDateTime.of(2024, 3, 1, 0, 0);
  private long id = 48_200_000;
  private double weather;

  Trips(long seed) {
    this.random = new Random(seed);
  }

  void write(long rows, OutputStream out) throws IOException {
    out.write(HEADER.getBytes(StandardCharsets.US_ASCII));
    for (long row = 0; row < rows; row++) {
      out.write(next().getBytes(StandardCharsets.US_ASCII));
    }
  }

  private String next() {
    double phase = 2 * Math.PI * time.toLocalTime().toSecondOfDay() / SECONDS_PER_DAY;
    double daylight = -StrictMath.cos(phase - 0.8);
    time = time.plusSeconds((long) (exponential() * (24 - 16 * daylight)));
    id += chance(0.03) ? 2 : 1;
    weather += -weather / 5000 + random.nextGaussian() / 25;
    int district = (int) (exponential() * 2) % DISTRICTS.size();
    double km = StrictMath.exp(1 + 0.7 * random.nextGaussian());
    long seconds = Math.round(60 + km * (130 + 35 * daylight + 25 * exponential()));
    long fareCents = 350 + 10 * Math.round(km * 17 + seconds / 20.0);
    boolean card = chance(0.72);
    long tipCents = card && chance(0.8) ? fareCents * (10 + 5 * random.nextInt(3)) / 100 : 0;
    return new StringJoiner(",", "", "\n")
        .add(Long.toString(id))
        .add(time.toString().replace('T', ' ') + (time.getSecond() == 0 ? ":00" : ""))
        .add(Long.toString(seconds))
        .add(DISTRICTS.get(district))
        .add(fixed(52.36 + 0.011 * (district % 3) + 0.004 * random.nextGaussian(), 4))
        .add(fixed(4.87 + 0.009 * district + 0.006 * random.nextGaussian(), 4))
        .add(chance(0.02) ? "" : Integer.toString(1 + Math.min(5, (int) (exponential() * 0.8))))
        .add(fixed(km, 2))
        .add(fixed(fareCents / 100.0, 2))
        .add(fixed(tipCents / 100.0, 2))
        .add(card ? "card" : chance(0.9) ? "cash" : "voucher")
        .add(Boolean.toString(chance(0.06)))
        .add(fixed(8 + 4 * daylight + weather, 1))
        .toString();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double exponential() {
    return -StrictMath.log(1 - random.nextDouble());
  }

  private static String fixed(double value, int places) {
    return BigDecimal.valueOf(Math.round(value * StrictMath.pow(10, places)), places).toString();
  }
}
