"""Where the package keeps its Java runtime, and how that is started."""

from __future__ import annotations

import os
import shlex
import sys
from pathlib import Path

HOME = Path(__file__).resolve().parent / "_app"


def command(*arguments: str) -> list[str]:
    """Returns a command line for the runtime. JAVA_OPTS holds further options, such as -Xmx."""
    given = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix")
    options = [
        # The JVM logs to standard output, where it would mix with data.
        "-Xlog:disable",
        "-XX:+DisplayVMOutputToStderr",
        "-XX:-UsePerfData",
        "-Djdk.util.jar.enableMultiRelease=false",
    ]
    if not any(word.startswith("-XX:+Use") and word.endswith("GC") for word in given):
        options.append(f"@{HOME / 'conf' / 'gc.options'}")
        if sys.platform == "linux":
            options.append("-XX:+UseTransparentHugePages")
    return [str(HOME / "runtime" / "bin" / "java"), *options, *given, *arguments]


def environment() -> dict[str, str]:
    """Returns this process's environment, less the options that are meant for other JVMs."""
    foreign = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    env = {name: value for name, value in os.environ.items() if name not in foreign}
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        # Java spells file names in the locale's encoding.
        env["LC_ALL"] = "C.UTF-8"
    return env
