package dev.crimp.io;

/** An option has a value, or goes with another, in a way that the work cannot use. */
public final class OptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the option. */
  public OptionException(String message) {
    super(message);
  }
}
