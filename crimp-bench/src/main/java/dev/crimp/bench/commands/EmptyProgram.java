package dev.crimp.bench.commands;

/** The yardstick for the time that a short command takes. */
public final class EmptyProgram {
  private EmptyProgram() {}

  public static void main(String[] args) {}
}
