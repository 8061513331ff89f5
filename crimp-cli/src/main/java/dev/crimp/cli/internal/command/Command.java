package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Syntax;
import java.io.IOException;

/** One command of the tool. */
interface Command {
  Syntax syntax();

  /** Does the work. A fault is thrown, or handed to the session if other files can go on. */
  void run(Session session) throws IOException;
}
