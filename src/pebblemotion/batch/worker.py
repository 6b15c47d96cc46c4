"""The program that a worker process runs: jobs in on one pipe, their stages out on another."""

import os
import pickle
import signal
import sys
from contextlib import suppress


def serve(parent: int) -> None:
    # Ctrl-C reaches the whole process group, and the parent decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def leave_if_orphaned(*progress: object) -> None:
        if os.name == "posix" and os.getppid() != parent:
            raise SystemExit

    # Anything printed by accident goes to standard error, and not among the replies.
    replies = os.dup(1)
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError), os.fdopen(replies, "wb") as pipe:
        while True:
            for stage in pickle.load(sys.stdin.buffer).perform(leave_if_orphaned):
                pickle.dump(stage, pipe)
                pipe.flush()


if __name__ == "__main__":
    serve(int(sys.argv[1]))
