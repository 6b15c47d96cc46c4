"""Opening files so that failures have clear causes and leave nothing half-written."""

import os
import re
import shutil
import signal
import stat
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias

from pebblemotion.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

_STREAMS = {"-": 1, "/dev/stdout": 1, "/dev/stderr": 2}
_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/([0-9]{1,9})")
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Put the file's name before any InputError, and turn a failure to read it into one."""
    try:
        _require_possible(path)
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror or error}") from None


def is_standard_output(path: Path) -> bool:
    """Whether `path` is "-" or another name for standard output."""
    return _descriptor(path) == 1


def is_stream(path: Path) -> bool:
    """Whether `path` names a stream that is already open, and not a file."""
    return _descriptor(path) is not None


def is_same_file(one: Path, other: Path) -> bool:
    """Whether both paths lead to one existing file."""
    try:
        return not is_stream(one) and one.samefile(other)
    except (OSError, ValueError):
        return False


def protect_inputs(output: Path, inputs: Iterable[object]) -> None:
    """Refuse to write over any of the `inputs` that is a path."""
    paths = (Path(each) for each in inputs if isinstance(each, str | os.PathLike))
    if any(is_same_file(output, each) for each in paths):
        raise InputError(f"{output}: writing there would replace an input")


def file_named(name: str, folders: Iterable[Path]) -> Path | None:
    """The file of that name, in any letter case, in the first of the folders that has one."""
    for folder in folders:
        with suppress(OSError, ValueError):
            if (folder / name).is_file():
                return folder / name
            for each in sorted(folder.iterdir()):
                if each.name.lower() == name.lower() and each.is_file():
                    return each
    return None


def require_writable(path: Path) -> None:
    """Refuse early, before long work, an output that could not be written."""
    with writing(path):
        _require_possible(path)
        if (descriptor := _descriptor(path)) is not None:
            os.fstat(descriptor)
            return
        with suppress(FileNotFoundError, NotADirectoryError):
            mode = path.stat().st_mode
            if stat.S_ISDIR(mode):
                raise OSError("it is a folder")
            if not (stat.S_ISREG(mode) and os.access(path, os.W_OK)):
                raise OSError("it is read-only or not an ordinary file")
        folder = path.resolve().parent if path.is_symlink() else path.parent
        if not folder.is_dir():
            raise OSError(f"there is no folder {folder}")
        if not os.access(folder, os.W_OK):
            raise OSError(f"the folder {folder} is read-only")


@contextmanager
def written_whole(path: Path) -> Iterator[BinaryIO]:
    """A file that replaces `path` only once the body has finished.

    For "-", /dev/stdout or /dev/fd/N, its contents then go to that stream instead.
    """
    if (descriptor := _descriptor(path)) is None:
        with written_together([path]) as (file,):
            yield file
        return
    import tempfile

    require_writable(path)
    with writing(path), tempfile.TemporaryFile() as spool:
        yield spool
        spool.seek(0)
        _send(spool, descriptor)


@contextmanager
def written_together(paths: Sequence[Path]) -> Iterator[list[BinaryIO]]:
    """Files that replace `paths`, none of them before all are whole. Errors name the first."""
    for path in paths:
        require_writable(path)
    destinations = [path.resolve() for path in paths]
    drafts = [each.with_name(f".{os.urandom(6).hex()}.part") for each in destinations]
    with writing(paths[0]), _removed_afterwards(drafts):
        with ExitStack() as stack:
            yield [stack.enter_context(draft.open("xb")) for draft in drafts]
        for draft, destination in zip(drafts, destinations, strict=True):
            if destination.exists():
                draft.chmod(destination.stat().st_mode)
        for draft, destination in zip(drafts, destinations, strict=True):
            draft.replace(destination)


def write_all(path: Path, file: BinaryIO, data: bytes) -> None:
    """To the unbuffered `file` at `path`, which may take only a part at a time."""
    with writing(path):
        while data:
            data = data[file.write(data) :]


def _descriptor(path: Path) -> int | None:
    """The open stream that `path` names. Opened afresh, a redirected one would be replaced."""
    numbered = _DESCRIPTOR.fullmatch(str(path))
    return int(numbered[1]) if numbered else _STREAMS.get(str(path))


def _send(spool: BinaryIO, descriptor: int) -> None:
    stream = {1: sys.stdout, 2: sys.stderr}.get(descriptor)
    if stream is not None:
        stream.flush()
    with ExitStack() as stack:
        sink = getattr(stream, "buffer", None)
        sink = sink or stack.enter_context(open(descriptor, "wb", closefd=False))
        shutil.copyfileobj(spool, sink)
        sink.flush()


def _require_possible(path: Path) -> None:
    if "\0" in str(path):
        raise OSError("its name has a NUL character")
    try:
        os.fsencode(path)
    except UnicodeError:
        raise OSError("its name has a character that no file's can") from None


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write it into an InputError."""
    try:
        yield
    except BrokenPipeError:
        raise  # The reader has had enough, which is no fault of the input.
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}") from None


@contextmanager
def _removed_afterwards(drafts: Sequence[Path]) -> Iterator[None]:
    """Remove the drafts, even on a signal that would end the process without unwinding."""

    def remove() -> None:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()

    def end(number: int, frame: object) -> None:
        remove()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    may_handle = threading.current_thread() is threading.main_thread()
    taken = [n for n in _ENDING_SIGNALS if may_handle and signal.getsignal(n) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, end)
        yield
    finally:
        remove()
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
