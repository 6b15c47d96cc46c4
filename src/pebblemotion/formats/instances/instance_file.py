"""An instance file in two steps: fetching its text from disk, and making sense of that text."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from pathlib import Path, PureWindowsPath
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.files import PathLike, blaming, file_named
from pebblemotion.formats.foreign import naming_foreign, refuse_foreign
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.detection import FORMATS, detect_format
from pebblemotion.formats.instances.documents import companions_of, function_at
from pebblemotion.formats.instances.random_pebbles import draw_instance
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.layouts.crossings import note_crossings
from pebblemotion.formats.notes import kept_notes, note, remark
from pebblemotion.formats.parsing.text import read_bytes, read_text, require_codec
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown


@dataclass(frozen=True)
class InstanceFile:
    """A file's text, with that of its board's file. It needs no disk, so it can be sent away.

    The `notes` are those from fetching it.
    """

    path: Path
    text: str
    format: str
    reading: Reading
    notes: tuple[str, ...]
    board_file: "InstanceFile | None" = None

    @property
    def chain(self) -> list["InstanceFile"]:
        """This file and those it stands on."""
        return [self, *(self.board_file.chain if self.board_file else ())]

    @property
    def paths(self) -> list[Path]:
        """Of all the files that were read for it."""
        own = ((each.path, each.reading.companions) for each in self.chain)
        return [path for file, named in own for path in (file, *map(file.parent.joinpath, named))]

    @cached_property
    def contents(self) -> Contents:
        layout = [self.board_file.contents] if self.board_file else []
        read = function_at(FORMATS[self.format].reader)
        with blaming(self.path), _uncollected(), naming_foreign(self.text), kept_notes() as notes:
            contents: Contents = read(self.text, self.reading, *layout)
        if layout:
            if own := layout[0].pebbles:
                remark(f"the pebbles in the board's own file are left out ({len(own):,} in all)")
            return replace(contents, notes=(*self.notes, *notes))
        contents.board.notes = (*self.notes, *notes)
        return contents

    def instance(self, agents: int | None = None, seed: int = 0) -> Instance:
        """The first `agents` pebbles, or that many drawn at random on a bare board."""
        if agents is not None and not (isinstance(agents, Integral) and agents >= 0):
            raise InputError(f"agents must be a whole number from 0, not {shown(agents)}")
        if not isinstance(seed, Integral):
            raise InputError(f"the seed must be a whole number, not {shown(seed)}")
        contents = self.contents
        with blaming(self.path):
            instance = self._posed(contents, agents, seed)
        instance.notes += () if instance.robots.has_bodies else _crossing_notes(instance.board)
        return instance

    def board(self) -> Board:
        board = self.contents.board
        board.notes += () if self.reading.radius else _crossing_notes(board)
        return board

    def _posed(self, contents: Contents, agents: int | None, seed: int) -> Instance:
        vehicle = self.reading.vehicle
        if contents.pebbles is not None:
            for name in vehicle.stated if contents.pebbles else ():
                if all(name in pebble.vehicle.stated for pebble in contents.pebbles):
                    remark(f"--{name.replace('_', '-')} changes nothing, as each robot has its own")
            return contents.instance(agents, vehicle)
        if agents is None and contents.league:
            raise InputError(
                "this is a problem of the League of Robot Runners, whose robots do task after "
                "task; `pebblemotion simulate` runs it"
            )
        if agents is None:
            hint = ". If it is that table, its board is missing" * (self.format == "edges")
            raise InputError(
                f"read as {self.format}, this is a board without pebbles; give --agents to "
                f"draw some at random, or make it the --board of a table of pebbles{hint}"
            )
        return draw_instance(contents.board, agents, seed, vehicle)


def _crossing_notes(board: Board) -> tuple[str, ...]:
    if board.site is None:
        return ()
    with kept_notes() as notes:
        note_crossings(board)
    return tuple(each for each in notes if each not in board.notes)


def fetch(
    path: PathLike,
    *,
    board: PathLike | None = None,
    input_format: str | None = None,
    encoding: str | None = None,
    is_board: bool = False,
    **options: Any,
) -> InstanceFile:
    """Read the text of a file, and of the board that is given or that it names.

    The `options` are those of a `Reading`.
    """
    require_known(input_format, encoding)
    path = Path(path)
    reading = Reading(path=path, **options)
    with blaming(path), kept_notes() as notes:
        text = read_text(path, encoding)
        if not text or text.isspace():
            raise InputError("the file is empty")
        if input_format is None:
            refuse_foreign(text)
        name = (input_format or "").lower() or detect_format(
            path, text, is_board=is_board, has_board=board is not None
        )
        if board is None and (finder := FORMATS[name].board_finder):
            board = function_at(finder)(text, path)
        if board is None and name == "csv":
            raise InputError("a table of pebbles needs its board; give that with --board")
        if board is not None and not FORMATS[name].needs_board:
            raise InputError(f"read as {name}, it has a board of its own; leave out --board")
        companions = {each: _companion(each, path.parent) for each in companions_of(text, name)}
    reading = replace(reading, companions=companions)
    if board is None:
        return InstanceFile(path, text, name, reading, tuple(notes))
    board_file = fetch(board, encoding=encoding, is_board=True, **options)
    return InstanceFile(path, text, name, reading, tuple(notes), board_file)


@contextmanager
def _uncollected() -> Iterator[None]:
    """A large file makes millions of lists and no cycles, so looking for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _companion(name: str, folder: Path) -> bytes:
    """A file that was copied from another machine still names its companion by the path there."""
    given, named = folder / name, PureWindowsPath(name)
    folders = [given.parent, folder.joinpath(*named.parts[:-1]), folder]
    if (path := file_named(named.name, folders) or given) != given:
        note(f"there is no {shown(name)}, so {path} is read in its place")
    with blaming(path):
        return bytes(read_bytes(path))


def require_known(input_format: str | None, encoding: str | None) -> None:
    if input_format is not None and str(input_format).lower() not in FORMATS:
        raise InputError(f"unknown format {shown(input_format)}; use {', '.join(FORMATS)}")
    if encoding is not None:
        require_codec(encoding)
