import io
import sys

from pebblemotion.cli.progress import progress_bar
from pebblemotion.limits import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_pipe_gets_no_callback():
    with progress_bar() as report:
        assert report is None


def test_a_terminal_gets_a_bar_once_the_work_is_long(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with progress_bar() as report:
        report(Progress("solving", 10, 0.1))
        assert not terminal.getvalue()
        report(Progress("[b]solving", 1234, 3.0))
    assert "[b]solving: 1,234 moves, 3 s" in terminal.getvalue()
    assert "\x1b[?25h" in terminal.getvalue(), "the cursor is shown again"
