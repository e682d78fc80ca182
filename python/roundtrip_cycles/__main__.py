"""Starts the command line in Node, with this process's arguments and streams."""

import os
import signal
import subprocess
import sys

from .node import NoNode, find_node

CLI = os.path.join(os.path.dirname(os.path.abspath(__file__)), "dist", "cli.js")
# Status 1 would say that cycles were found.
COULD_NOT_RUN = 2


def main() -> int:
    try:
        command = [find_node(), CLI, *sys.argv[1:]]
    except NoNode as error:
        print(f"roundtrip: {error}", file=sys.stderr)
        return COULD_NOT_RUN
    if os.name != "nt":
        # Node takes this process's place, and so gets its signals.
        os.execv(command[0], command)
    # Windows cannot replace a process. Its console tells Node of Ctrl+C too, and Node may have files to restore first.
    for number in (signal.SIGINT, signal.SIGBREAK):
        signal.signal(number, lambda *_: None)
    return subprocess.call(command, close_fds=False)


if __name__ == "__main__":
    sys.exit(main())
