package dev.crimp.internal.convert;

import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The proof that a compressed file gives its input back: it is restored, and that is compared. */
final class Verification {
  private final Transfer transfer;
  private final OpenFile file;
  private final Destination output;
  private final Input original;
  private final Input result;

  /** Refuses, before any work is done, what cannot be verified. */
  Verification(Transfer transfer, Destination output) throws IOException {
    this.transfer = transfer;
    this.file = transfer.file();
    this.output = output;
    Input again = file.input().again();
    Path draft = output.draft();
    String option = Scope.option("verify");
    if (file.settings().isOn(Option.SALVAGE)) {
      throw new OptionException(
          option + " cannot compare with a damaged file; verify the result by itself");
    } else if (again == null || draft == null) {
      throw new OptionException(
          option + " reads the input and the result again, so both must be files");
    } else if (!transfer.target().isFormat()) {
      throw new OptionException(
          option + " is for the compressed formats, not " + transfer.target());
    }
    original = again;
    result = Input.of(draft).named(output.name());
  }

  /** Returns what was compared and what was given up on request, or throws the first difference. */
  String run() throws IOException {
    output.endDraft();
    transfer.notices().nameTheRest();
    Comparison.requireAllRead(file, transfer.selection(), "it");
    Comparison.Verdict verdict;
    try (Source stored = Source.open(result);
        Source again = Source.open(original)) {
      Comparison.Original input =
          new Comparison.Original(
              again, file.kindToTell(), file.settings(), transfer.selection(), transfer.loss());
      verdict = Comparison.check(open(stored), input, !transfer.rounds());
    }
    if (!verdict.restored()) {
      try (Source stored = Source.open(result);
          Source again = Source.open(result)) {
        Restored restored = Restored.of(open(stored), original.name(), file.settings());
        restored.requireSameAs(open(again));
        restored
            .losses()
            .forEach(loss -> transfer.notices().changed("when it is restored, " + loss));
      }
    }
    return verdict.against("the input") + givenUp(verdict) + notKept();
  }

  /** Opens the result with no option. Cloudini may stand alone, in a message or in a bag. */
  private OpenFile open(Source stored) throws IOException {
    Kind format = transfer.target();
    Kind byContent = format.has(Kind.Trait.NAMELESS) ? null : Kinds.ofContent(stored.head());
    return new OpenFile(stored, byContent != null ? byContent : format, Settings.NONE);
  }

  private String givenUp(Comparison.Verdict verdict) {
    Selection selection = transfer.selection();
    Loss loss = transfer.loss();
    Map<String, Boolean> parts = new LinkedHashMap<>();
    parts.put("the rest of the bag", file.isPartOfBag());
    parts.put("the other columns", file.columns(selection).length < file.schema().fields().size());
    parts.put("the other rows", !OpenFile.hasAllRows(selection));
    parts.put("precision", transfer.rounds() && verdict.rounded());
    parts.put("points that are not finite", loss.dropsNaN());
    parts.put("duplicate points", loss.dropsDuplicates());
    parts.put("the order of the points", loss.reorders());
    parts.put(
        "what " + transfer.target() + " has no place for",
        !transfer.target().is(Kinds.CRIMP)
            && file.recording() == null
            && !file.kind().is(Kinds.RAW));

    parts.values().removeIf(applies -> !applies);
    return parts.isEmpty() ? "" : "; given up on request: " + String.join(", ", parts.keySet());
  }

  private String notKept() {
    return transfer.notices().changes().isEmpty() && file.unread().isEmpty()
        ? ""
        : "; not kept: what the warnings name";
  }
}
