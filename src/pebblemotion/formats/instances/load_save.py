"""Loading and saving instances, whatever their format."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from pebblemotion.errors import InputError
from pebblemotion.files import (
    PathLike,
    blaming,
    is_stream,
    require_writable,
    written_together,
    written_whole,
)
from pebblemotion.formats.instances import instance_json_writer
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.formats.instances.movingai import map_text
from pebblemotion.formats.instances.scenario import scenario_text, scenarios_on
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance


def load(
    path: PathLike,
    agents: int | None = None,
    *,
    board: PathLike | None = None,
    seed: int = 0,
    input_format: str | None = None,
    encoding: str | None = None,
    two_way: bool = False,
    ignore_exclusive: bool = False,
    graph: str | int | None = None,
    cell_size: float | None = None,
    lengths: str | None = None,
    names: str | None = None,
    header: bool | None = None,
    passable: str | None = None,
    unlabelled: bool = False,
    radius: float | None = None,
    speed: float | None = None,
    turn_rate: float | None = None,
) -> Instance:
    """Read an instance in any format of docs/formats.md.

    Parameters
    ----------
    agents
        Take this many pebbles, from the first. On a bare board, draw this many at random.
    board
        The graph file for a table of pebbles, or the map for a scenario.
    seed
        The same seed draws the same pebbles on a bare board.
    input_format
        The format of `path`, if neither its extension nor its content tells.
    encoding
        The code page of any file that is not Unicode.
    two_way
        Use one-way edges in both directions.
    ignore_exclusive
        Leave out the exclusive groups.
    graph
        The graph or vehicle type of a robot that has none, in a layout that has several.
    cell_size
        The side of a grid's cell in metres, for an occupancy map.
    lengths
        The column or attribute that holds the edges' lengths, or "none".
    names
        "ids" or "labels": which of them name the vertices, in a graph file that has both.
    header
        Whether an edge list's first line is a header, or a line of counts, and not an edge.
    passable
        The characters of a map that are passable, such as "0".
    unlabelled
        Accept fewer goals than pebbles. Those without one become idle.
    radius, speed, turn_rate
        As for a `Vehicle`, for each robot that the file gives none.

    Raises
    ------
    InputError
        Naming the file, the line and the value at fault.
    """
    file = fetch(
        path,
        board=board,
        input_format=input_format,
        encoding=encoding,
        two_way=two_way,
        ignore_exclusive=ignore_exclusive,
        graph=graph,
        cell_size=cell_size,
        lengths=lengths,
        names=names,
        header=header,
        passable=passable,
        unlabelled=unlabelled,
        radius=radius,
        speed=speed,
        turn_rate=turn_rate,
    )
    return file.instance(agents, seed)


def load_board(
    path: PathLike,
    *,
    input_format: str | None = None,
    encoding: str | None = None,
    two_way: bool = False,
    ignore_exclusive: bool = False,
    graph: str | int | None = None,
    cell_size: float | None = None,
    lengths: str | None = None,
    names: str | None = None,
    header: bool | None = None,
    passable: str | None = None,
) -> Board:
    """Read a map, a graph file or the board of an instance. The options are those of `load`."""
    file = fetch(
        path,
        input_format=input_format,
        encoding=encoding,
        two_way=two_way,
        ignore_exclusive=ignore_exclusive,
        graph=graph,
        cell_size=cell_size,
        lengths=lengths,
        names=names,
        header=header,
        passable=passable,
    )
    return file.board()


def save_instance(instance: Instance | Board, path: PathLike) -> None:
    """Write our .json, or a MovingAI .scen with its .map beside it, whole or not at all.

    A `Board` alone is saved as .json, or a grid as .map. A format that cannot hold everything is
    refused with an InputError.
    """
    write_instance(instance, Path(path), saved_format(Path(path)))


def saved_format(path: Path, name: str | None = None) -> str:
    """The format to save in. It refuses, before long work, a path that none could be saved to."""
    if name is None:
        name = "json" if is_stream(path) else path.suffix[1:]
    if name.lower() not in ("json", "scen", "map"):
        raise InputError(
            f"{path}: an instance is saved as .json, or a grid's as .scen, and a bare grid as .map"
        )
    require_writable(path)
    return name.lower()


def write_instance(subject: Instance | Board, path: Path, name: str) -> None:
    if name == "json":
        with written_whole(path) as file:
            instance_json_writer.write(subject, file)
        return
    if (grid := (subject if isinstance(subject, Board) else subject.board).grid) is None:
        raise InputError(f"{path}: MovingAI holds only grids, and this is not one; use .json")
    if extras := instance_json_writer.extras_of(subject):
        raise InputError(f"{path}: MovingAI cannot hold {', nor '.join(extras)}; use .json")
    if name == "scen":
        _save_scenario(subject, grid, path)
    elif isinstance(subject, Instance):
        raise InputError(f"{path}: a map cannot hold pebbles; use .scen, which writes both")
    else:
        with written_whole(path) as file:
            file.write(map_text(grid))


def _save_scenario(instance: Instance | Board, grid: NDArray[np.bool_], path: Path) -> None:
    """A different map is replaced only along with the one scenario that uses it."""
    if isinstance(instance, Board) or not instance.pebbles:
        raise InputError(f"{path}: a scenario without agents cannot name its map; use .json")
    if is_stream(path) or path.suffix.lower() == ".map":
        raise InputError(f"{path}: a scenario and its map are two files; use a .scen, or json")
    map_path = path.with_suffix(".map")
    if not map_path.name.isprintable():
        raise InputError(f"{path}: a scenario cannot name a map with control characters")
    with blaming(map_path):
        exists = map_path.exists()
    is_there = exists and _holds(map_path, instance.board)
    if exists and not is_there and scenarios_on(map_path) != [path]:
        raise InputError(f"{map_path}: saving {path.name} would replace this different map")
    with written_together([path] if is_there else [path, map_path]) as (file, *map_files):
        file.write(scenario_text(instance, map_path.name, grid))
        for map_file in map_files:
            map_file.write(map_text(grid))


def _holds(map_path: Path, board: Board) -> bool:
    try:
        return np.array_equal(np.asarray(load_board(map_path).grid), np.asarray(board.grid))
    except InputError:
        return False
