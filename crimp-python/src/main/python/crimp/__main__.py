"""The crimp command."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys

from . import _java


def main() -> None:
    """Becomes the command, with the arguments of this process."""
    env = _java.environment()
    if os.name == "posix" and all(map(shutil.which, ("bash", "cksum", "ls"))):
        # The launcher starts faster, from a cache that must outlive no uninstalling.
        env.setdefault("CRIMP_CACHE", "user")
        command = [str(_java.HOME / "bin" / "crimp")]
    else:
        command = _java.command("-jar", str(_java.HOME / "crimp-cli.jar"))
    command += sys.argv[1:]
    if os.name != "posix":
        sys.exit(subprocess.call(command, env=env))
    os.execve(command[0], command, env)


if __name__ == "__main__":
    main()
