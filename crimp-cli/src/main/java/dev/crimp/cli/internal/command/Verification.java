package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** The proof that {@code --verify} asks for: that {@code decompress} gives the input back. */
final class Verification {
  private static final List<Map.Entry<Flag, String>> GIVEN_UP =
      List.of(
          Map.entry(Flag.TOPIC, "the rest of the bag"),
          Map.entry(Flag.COLUMNS, "the other columns"),
          Map.entry(Flag.ROWS, "the other rows"),
          Map.entry(Flag.RESOLUTION, "precision"),
          Map.entry(Flag.DROP_NAN, "points that are not finite"),
          Map.entry(Flag.DROP_DUPLICATES, "duplicate points"),
          Map.entry(Flag.REORDER, "the order of the points"));

  private Verification() {}

  /**
   * Returns what was compared and what was given up on request, or throws the first difference.
   *
   * @param file the input, read to its end
   * @param original where the input can be read again
   * @param draft the result, which is to be called {@code name}
   */
  static String run(
      Session session, OpenFile file, Path original, Kind format, Path draft, String name)
      throws IOException {
    StringJoiner givenUp = new StringJoiner(", ", "; given up on request: ", "").setEmptyValue("");
    GIVEN_UP.stream()
        .filter(loss -> session.args().has(loss.getKey()))
        .forEach(loss -> givenUp.add(loss.getValue()));
    if (format != Kind.CRIMP && !Bags.isBag(file) && file.kind() != Kind.RAW) {
      givenUp.add("what " + format + " has no place for");
    }
    List<String> unread = file.unread();
    if (!unread.isEmpty() && !session.args().has(Flag.TOPIC) && !session.args().selects()) {
      throw new CrimpException(
          "it cannot be verified: " + unread.get(0) + "; --from bytes keeps every byte");
    }
    Comparison.Verdict verdict;
    try (Input result = Input.open(name, draft);
        Input again = Input.open(file.input().name(), original)) {
      verdict = Comparison.check(open(result, format, session), again, session);
    }
    if (!verdict.restored()) {
      try (Input result = Input.open(name, draft);
          Input again = Input.open(name, draft)) {
        Restored restored =
            Restored.of(open(result, format, session), file.input().name(), session);
        restored.requireSameAs(open(again, format, session));
        restored.source().warnings().forEach(loss -> file.warn("when it is restored, " + loss));
      }
    }
    if (file.leftOutValues() || !file.warnings().isEmpty()) {
      givenUp.add("what the warnings name");
    }
    return verdict.against("the input") + givenUp;
  }

  /** Opens the result as {@code decompress} would with no option. */
  private static OpenFile open(Input result, Kind format, Session session) throws IOException {
    // Cloudini may stand alone, in a message or in a bag.
    Kind written =
        format == Kind.CLOUDINI
            ? Objects.requireNonNullElse(Kind.ofContent(result.head()), format)
            : format;
    Arguments args = session.args().only(Flag.COMMON).with(Flag.FROM, written.toString());
    return new OpenFile(result, args, session.console());
  }
}
