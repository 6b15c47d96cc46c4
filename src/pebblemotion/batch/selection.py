"""Which files and agent counts a batch covers."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from pebblemotion.batch.plan_folder import MARK
from pebblemotion.errors import InputError
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.formats.notes import note
from pebblemotion.model.names import shown

_INSTANCE_SUFFIXES = (".scen", ".json", ".yaml", ".yml", ".cpf", ".mpf", ".puzzle", ".puz")
_WITH_A_BOARD_SUFFIXES = (".scen", ".csv", ".tsv")
_RANGE = re.compile(r"([0-9]{1,9})(?:(?::|\.\.|-)([0-9]{1,9})(?::([0-9]{1,9}))?)?")
MOST_COUNTS = 100_000


def listed_counts(text: str, option: str) -> list[int]:
    """The counts in "50", "10,20,50" or "100:1000:100" (first, last, step)."""
    counts: list[int] = []
    for part in text.replace(" ", "").split(","):
        if not (found := _RANGE.fullmatch(part)):
            raise InputError(f"{option} takes N, N,M,... or FIRST:LAST:STEP, not {shown(part)}")
        first, last, step = int(found[1]), int(found[2] or found[1]), int(found[3] or 1)
        if last < first or step == 0:
            raise InputError(f"the range {shown(part)} of {option} is empty")
        if len(counts) + (last - first) // step >= MOST_COUNTS:
            raise InputError(f"{option} lists more than {MOST_COUNTS:,} counts")
        counts += range(first, last + 1, step)
    return list(dict.fromkeys(counts))


def instance_paths(given: Iterable[Path], ours: Iterable[Path], has_board: bool) -> list[Path]:
    """The files given and the instances within the folders given, each once.

    `ours` are the batch's other files, which a folder may hold but which are not instances.
    """
    others = {os.path.realpath(path) for path in ours}
    paths: dict[str, Path] = {}
    passed_over: Counter[str] = Counter()
    for root in given:
        if not root.is_dir():
            if os.path.realpath(root) in others:
                raise InputError(f"{root}: an instance cannot also be the board or an output")
            paths.setdefault(os.path.realpath(root), root)
            continue
        for path in _files_within(root):
            if os.path.realpath(path) in others:
                continue
            if _is_instance(path, has_board):
                paths.setdefault(os.path.realpath(path), path)
            elif path.suffix.lower() != ".map":
                passed_over[path.suffix.lower() or path.name] += 1
    if passed_over:
        kinds = ", ".join(f"{count} {kind}" for kind, count in passed_over.most_common())
        note(f"files in the folders that were not taken for instances: {kinds}")
    if not paths:
        raise InputError("the folders hold no instances; a bare map must be named as a file")
    return list(paths.values())


def _files_within(root: Path) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        note(f"{error.filename}: cannot read this folder: {error.strerror}")

    for folder, subfolders, names in os.walk(root, onerror=unreadable):
        if MARK in names:  # Saved plans have the extensions of instances.
            subfolders.clear()
            continue
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith("."))


def _is_instance(path: Path, has_board: bool) -> bool:
    if has_board or path.suffix.lower() != ".txt":
        return path.suffix.lower() in (_WITH_A_BOARD_SUFFIXES if has_board else _INSTANCE_SUFFIXES)
    try:
        return f".{fetch(path).format}" in (*_INSTANCE_SUFFIXES, ".course")
    except InputError:
        return False
