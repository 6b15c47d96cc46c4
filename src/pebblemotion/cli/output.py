"""Printing. Names from the user's files stay text: no markup, no escape codes."""

import json
import logging
import os
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from enum import IntEnum
from pathlib import Path
from typing import Annotated, TextIO

import typer

from pebblemotion.errors import InputError, LimitReached
from pebblemotion.files import is_standard_output
from pebblemotion.formats.parsing.text import inert

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object instead of text.")]


class Status(IntEnum):
    """The exit statuses."""

    YES = 0
    NO = 1
    BAD_INPUT = 2
    LIMIT = 3
    DEFECT = 4
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def say(text: str, stream: TextIO | None = None) -> None:
    """Print lines of text to standard output, or to `stream`."""
    stream = stream or sys.stdout
    if stream is None:  # It was closed before we started.
        return
    encoding = stream.encoding or "utf-8"
    with _writing(stream):
        print(inert(text).encode(encoding, "backslashreplace").decode(encoding), file=stream)


def report_stream(*outputs: Path | None) -> TextIO:
    """Where to speak of the `outputs`, as one of them may have standard output to itself."""
    return sys.stderr if any(each and is_standard_output(each) for each in outputs) else sys.stdout


def complain(text: str) -> None:
    """There is nowhere to report that this failed, and it must not change the exit status."""
    try:
        if sys.stderr:
            say(f"pebblemotion: {text}", sys.stderr)
    except OSError:
        discard(sys.stderr)


def flush() -> None:
    """Fail now if standard output cannot be written, while that can still be reported."""
    if sys.stdout:
        with _writing(sys.stdout):
            sys.stdout.flush()


def discard(stream: TextIO) -> None:
    """Send a broken stream nowhere, or Python would fail on it again at exit."""
    with suppress(OSError, ValueError), Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def _writing(stream: TextIO) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if stream is not sys.stdout or isinstance(error, BrokenPipeError):
            raise
        discard(stream)
        raise InputError(f"cannot write to standard output: {error.strerror}") from None


class NotePrinter(logging.Handler):
    """Shows the library's notes on standard error, each once."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._shown:
            self._shown.add(message)
            complain(f"note: {message}")


@contextmanager
def warnings_as_notes() -> Iterator[None]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield
    for warning in caught:
        complain(f"note: {warning.message}")


def say_json(fields: Mapping[str, object], stream: TextIO | None = None) -> None:
    say(json.dumps(fields), stream)


def reason_for(error: Exception) -> str:
    return "out of memory" if isinstance(error, MemoryError) else str(error)


@contextmanager
def limit_as_json(as_json: bool, stream: TextIO | None = None) -> Iterator[None]:
    """A program that asked for JSON gets an object even when a limit ends the work."""
    try:
        yield
    except (LimitReached, MemoryError) as error:
        if as_json:
            say_json({"status": "limit", "reason": reason_for(error)}, stream)
        raise
