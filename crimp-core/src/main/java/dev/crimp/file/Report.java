package dev.crimp.file;

import dev.crimp.internal.convert.Transfer;
import dev.crimp.io.Notice;
import java.util.List;
import java.util.Optional;

/** What came of a {@link Plan}. Immutable. */
public final class Report {
  private final Transfer.Outcome outcome;
  private final long inputBytes;

  Report(Transfer.Outcome outcome, long inputBytes) {
    this.outcome = outcome;
    this.inputBytes = inputBytes;
  }

  /** Returns the size of the input. */
  public long inputBytes() {
    return inputBytes;
  }

  /** Returns the size of the output. */
  public long outputBytes() {
    return outcome.bytes();
  }

  /** Returns what the user should know; the context has been given each of these too. */
  public List<Notice> notices() {
    return List.copyOf(outcome.notices());
  }

  /** Returns, if the plan was verified, what was compared and what was given up on request. */
  public Optional<String> verification() {
    return Optional.ofNullable(outcome.verdict());
  }

  @Override
  public String toString() {
    return inputBytes
        + " bytes became "
        + outputBytes()
        + (notices().isEmpty() ? "" : "; " + notices());
  }
}
