"""The families by name, and the one function that makes an instance of any of them."""

import inspect
import numbers
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.families import graphs, grids, placement
from pebblemotion.families.ceiling import require_at_most_moves
from pebblemotion.families.placer import Placer
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.capacity import capacities


class Family(NamedTuple):
    """How to build a board, the least size it takes, and what the size means."""

    build: Callable[..., Board]
    least_size: int
    summary: str

    @property
    def options(self) -> list[str]:
        """The shape options that it takes."""
        return list(inspect.signature(self.build).parameters)[2:]


FAMILIES = {
    "grid": Family(grids.grid, 1, "SIZE x SIZE cells"),
    "puzzle": Family(grids.puzzle, 2, "a sliding puzzle: SIZE x SIZE cells and one hole"),
    "maze": Family(grids.maze, 3, "one-cell corridors within SIZE x SIZE cells"),
    "comb": Family(grids.comb, 1, "SIZE dead-end aisles off one lane"),
    "tree": Family(graphs.tree, 2, "a uniformly random tree of SIZE vertices"),
    "caterpillar": Family(grids.caterpillar, 3, "a path of SIZE vertices with regular leaves"),
    "tee": Family(grids.tee, 1, "legs of SIZE, SIZE and 1; SIZE pebbles reverse their order"),
    "spider": Family(graphs.spider, 1, "one hub with legs of SIZE vertices"),
    "broom": Family(graphs.broom, 1, "a path of SIZE vertices with leaves at one end"),
    "double-broom": Family(graphs.double_broom, 2, "the same with leaves at both ends"),
    "cycle": Family(graphs.cycle, 3, "a cycle of SIZE vertices with one leaf, or regular ones"),
    "theta": Family(graphs.theta, 1, "two hubs joined by three paths of SIZE inner vertices"),
    "ring-chain": Family(graphs.ring_chain, 1, "SIZE rings in a row, a triangle on every vertex"),
    "streets": Family(grids.streets, 2, "SIZE x SIZE crossings of one-way streets"),
    "loop": Family(graphs.loop, 3, "a one-way cycle of SIZE vertices with regular bays"),
}
# With fewer a ring is no cycle, and streets have no way back.
_LEAST_SHAPE = {("ring-chain", "length"): 3, ("streets", "height"): 2, ("maze", "loops"): 0}


def generate(
    family: str,
    size: int,
    *,
    pebbles: int | None = None,
    seed: int = 0,
    solvable: bool = True,
    idle: int = 0,
    groups: int = 0,
    walk: int | None = None,
    rotation: bool = False,
    **shape: float | None,
) -> Instance:
    """An instance of a family. The same arguments give the same instance.

    Parameters
    ----------
    family, size
        A key of `FAMILIES`, whose summary says what the size measures.
    pebbles
        By default the most with which every arrangement is reachable; but a puzzle has one
        hole, and the tee has `size` pebbles.
    solvable
        False asks for a goal that cannot be reached, by default with the fewest pebbles.
    idle
        How many of the pebbles may end anywhere.
    groups
        Splits the other pebbles into this many groups, each with a set of goals that it fills.
    walk
        Puts the goal this many random moves from the start, or rotations on a full board.
    rotation
        `solvable` is then meant under rotation, and by default the board is completely full.
    shape
        `height` (grid, puzzle, streets), `walls` (grid; a share), `loops` (maze), `length` (of a
        comb's aisles or a ring chain's rings), `spacing` (caterpillar, cycle, loop), `legs`
        (spider) and `leaves` (brooms, cycle).

    Examples
    --------
    >>> generate("comb", 10, length=6)
    <Instance of 70 pebbles on 79 vertices>
    """
    given = {option: value for option, value in shape.items() if value is not None}
    _check(family, size, seed, given)
    _require_count("the number of idle pebbles", idle, 0)
    _require_count("the number of groups", groups, 0)
    if walk is not None:
        _require_count("the length of the walk", walk, 0)
        require_at_most_moves(walk)
        if not solvable:
            raise InputError("a walk ends on a goal that can be reached, so it is never unsolvable")
    # Two streams, so that the board does not depend on how its pebbles are placed.
    board_rng, rng = np.random.default_rng(seed).spawn(2)
    board = FAMILIES[family].build(size, board_rng, **given)
    blocks = Blocks(board.graph)
    most = int(capacities(blocks)[0])
    if pebbles is None and rotation:
        pebbles = len(board)
    elif pebbles is None:
        usual = {"puzzle": len(board) - 1, "tee": size}.get(family, most)
        pebbles = usual if solvable else min(most + 1, len(board))
    _require_count("the number of pebbles", pebbles, 0)
    placer = Placer(board, pebbles, idle, groups, rotation, rng)
    _require_room(placer)
    if not solvable:
        return placer.unsolvable(most)
    if rotation and pebbles == len(board) and not board.structure.has_cycle:
        raise InputError(f"this {family} has no cycle to rotate, so nothing moves when it is full")
    if walk is not None:
        return placer.walked(walk)
    if rotation and pebbles > most:
        return placer.rotating()
    if pebbles <= most:
        place = placement.reversed_row if family == "tee" else placement.scattered
    elif blocks.block_count == 1 and pebbles == most + 1 == len(board) - 1 > 6:
        # Wilson's theorem; its one exception has 6 pebbles.
        place = placement.evenly_shuffled
    else:
        place = placement.stirred
    return placer.placed(place(board.graph, pebbles, rng))


def _require_room(placer: Placer) -> None:
    pebbles = counted(placer.pebbles, "pebble")
    if placer.pebbles > len(placer.board):
        vertices = counted(len(placer.board), "vertex", "vertices")
        raise InputError(f"{pebbles} do not fit on this board's {vertices}")
    if placer.idle > placer.pebbles:
        raise InputError(f"of {pebbles}, {placer.idle:,} cannot be idle")
    if placer.groups > placer.pebbles - placer.idle:
        busy = counted(placer.pebbles - placer.idle, "pebble")
        raise InputError(f"{busy} with a goal cannot make {counted(placer.groups, 'group')}")


def _check(family: str, size: int, seed: int, shape: Mapping[str, float]) -> None:
    if not isinstance(family, str) or family not in FAMILIES:
        raise InputError(f"there is no family {shown(family)}; choose from {', '.join(FAMILIES)}")
    options = FAMILIES[family].options
    _require_count(f"the size of a {family}", size, FAMILIES[family].least_size)
    _require_count("the seed", seed, 0)
    for option, value in shape.items():
        if option not in options:
            takes = " and ".join(options) or "only a size"
            raise InputError(f"a {family} has no option {shown(option)}; it takes {takes}")
        if option != "walls":
            least = _LEAST_SHAPE.get((family, option), 1)
            _require_count(f"the {option} of a {family}", value, least)
        elif not (isinstance(value, numbers.Real) and 0 <= value < 1):
            raise InputError(f"the share of walls is from 0 to below 1, not {shown(value)}")


def _require_count(what: str, value: object, least: int) -> None:
    if not isinstance(value, numbers.Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number of {least} or more, not {shown(value)}")
