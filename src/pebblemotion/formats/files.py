"""Opening files so that failures have clear causes and leave nothing half-written."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TypeAlias

from pebblemotion.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Put the file's name before any InputError, and turn a failure to read it into one."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror or error}") from None


def require_writable(path: Path) -> None:
    """Refuse early, before long work, an output that could not be written."""
    if path.is_dir():
        raise InputError(f"{path}: cannot write it: it is a folder")
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise InputError(f"{path}: cannot write it: it is read-only or not an ordinary file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot write it: there is no folder {path.parent}")
    if not os.access(path.parent, os.W_OK):
        raise InputError(f"{path}: cannot write it: the folder {path.parent} is read-only")


@contextmanager
def written_whole(path: Path) -> Iterator[BinaryIO]:
    """A file that replaces `path` only once the body has finished."""
    require_writable(path)
    destination = path.resolve()
    draft = destination.with_name(f".{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            yield file
        if destination.exists():
            draft.chmod(destination.stat().st_mode)
        draft.replace(destination)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}") from None
    finally:
        draft.unlink(missing_ok=True)
