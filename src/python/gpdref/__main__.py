"""Hands the process over to the command, which lies compiled beside the module."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    """Runs the `gpdref` command with the arguments of this process."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and that would be inherited
    command = Path(__file__).parent / "bin" / "gpdref"
    os.execv(command, [str(command), *sys.argv[1:]])


if __name__ == "__main__":
    main()
