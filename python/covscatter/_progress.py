"""Shows how far a long call has come, in a terminal, a notebook or a log."""

import sys
import time

from ._jvm import java

_QUIET_SECONDS = 2


class Progress:
    """Java writes the share that is done to ``listener``, and ``show`` prints it."""

    def __init__(self, label: str, shown: bool = True) -> None:
        self.listener = java(".python.internal.Bridge$ProgressShare")()
        self._label = label
        self._shown = shown and sys.stderr is not None
        self._start = time.monotonic()
        self._last = ""
        self._tenths = -1

    def show(self) -> None:
        elapsed, share = time.monotonic() - self._start, float(self.listener.share())
        if not self._shown or elapsed < _QUIET_SECONDS:
            return
        line = f"{self._label}: {share:.0%}"
        if share >= 0.05:
            line += f", about {elapsed * (1 - share) / share:.0f} s left"
        if _can_redraw():
            if line != self._last:
                print("\r" + line.ljust(len(self._last)), end="", file=sys.stderr, flush=True)
                self._last = line
        elif int(10 * share) > self._tenths:  # A log gets a line for each tenth.
            self._tenths = int(10 * share)
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._last:
            print("\r" + " " * len(self._last) + "\r", end="", file=sys.stderr, flush=True)


def _can_redraw() -> bool:
    return sys.stderr.isatty() or "ipykernel" in sys.modules
