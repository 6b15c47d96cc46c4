"""Following raw moves through an instance, and saying what is wrong with a bad one."""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, chunks, ints
from pebblemotion.errors import InvalidPlan
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name, shown
from pebblemotion.verifier.replay import Replay


class Walkthrough:
    """One pass over moves from an instance's start."""

    def __init__(self, instance: Instance, rotation: bool = False) -> None:
        structure, start = instance.board.structure, instance.start_indices
        self._instance = instance
        self._replay = Replay(structure.forward.indptr, structure.forward.indices, start)
        self._replay.enforce(start[instance.pinned_indices], structure.exclusive)
        if rotation:
            self._replay.allow_rotation()

    @property
    def rotations(self) -> IntArray:
        """A row for each rotation so far: its first move, and the move after its last."""
        return as_array(self._replay.rotations).reshape(-1, 2)

    def follow(
        self, moves: Moves, claimed: Moves | None = None, is_whole: bool = True
    ) -> Iterator[tuple[IntArray, IntArray]]:
        """Yield (pebble indices, move rows) chunk by chunk; raise at the first bad move.

        `claimed` holds the pebble that each move says it moves. Only the beginning of a plan
        may end within a rotation.
        """
        done = 0
        for flat in chunks(moves):
            rows, movers = flat.reshape(-1, 2), ints(len(flat) // 2)
            legal = self._replay.run(flat, movers)
            if claimed is not None:
                for wrong in np.flatnonzero(claimed[done : done + legal] != movers[:legal])[:1]:
                    fault = self._impostor(claimed[done + wrong], movers[wrong], rows[wrong, 0])
                    raise bad_move(done + int(wrong), fault)
            if legal < len(rows):
                if fault := self._fault(*rows[legal].tolist()):
                    raise bad_move(done + legal, fault)
                raise self._unfinished_rotation(moves, done + legal)
            done += legal
            if is_whole and done == len(moves) and self._replay.turned:
                raise self._unfinished_rotation(moves, done)
            yield movers, rows

    def require_goal(self, unlabelled: bool = False) -> None:
        """Raise unless the pebbles now stand on their goals, or with `unlabelled` on any goals."""
        instance, at = self._instance, as_array(self._replay.at)
        where = ints(len(instance.pebbles))
        where[at[at >= 0]] = np.flatnonzero(at >= 0)
        require_goal(instance, where, unlabelled)

    def _fault(self, source: int, target: int) -> str:
        """Why a move is illegal; nothing if it only fails to go on with a rotation."""
        replay, board = self._replay, self._instance.board
        for index in (source, target):
            if not 0 <= index < len(board):
                return f"the board has no vertex with index {index}"
        if replay.turned and target != replay.gap:
            return ""
        pebble = replay.lifted if replay.turned and source == replay.pivot else replay.at[source]
        if pebble < 0:
            return f"there is no pebble on {self._vertex(source)}"
        step = self._cannot_go(pebble, source, target)
        if not replay.is_edge(source, target):
            if board.graph.joined(source, target):
                return f"{step}: that lane runs only the other way"
            return f"{step}: no edge joins them"
        if replay.is_pinned(source):
            return f"{step}: it is pinned"
        if replay.turned:
            return ""
        if replay.at[target] >= 0:
            return f"{step}: pebble {self._pebble(replay.at[target])} stands there"
        held = replay.rival(source, target)
        return (
            f"{step}: pebble {self._pebble(replay.at[held])} on {self._vertex(held)} "
            f"holds {shared_group(board, held, target)}"
        )

    def _unfinished_rotation(self, moves: Moves, end: int) -> InvalidPlan:
        replay = self._replay
        source, target = moves[end - replay.turned].tolist()
        return bad_move(
            end - replay.turned,
            f"{self._cannot_go(replay.at[target], source, target)}: pebble "
            f"{self._pebble(replay.lifted)} stands there, and the next moves do not turn a full "
            "cycle of three or more",
        )

    def _cannot_go(self, pebble: int, source: int, target: int) -> str:
        return (
            f"pebble {self._pebble(pebble)} cannot go "
            f"from {self._vertex(source)} to {self._vertex(target)}"
        )

    def _impostor(self, claimed: int, actual: int, source: int) -> str:
        return (
            f"{self._vertex(source)} holds pebble {self._pebble(actual)}, "
            f"not {self._pebble(claimed)}"
        )

    def _vertex(self, index: int) -> str:
        return shown(self._instance.board.vertices[index])

    def _pebble(self, index: int) -> str:
        return shown(self._instance.pebbles[index])


def shared_group(board: Board, one: int, other: int) -> str:
    """What a message calls an exclusive group that holds both vertices."""
    groups = enumerate(board.structure.exclusive, len(board))
    return next(group_name(board, n) for n, group in groups if one in group and other in group)


def group_name(board: Board, resource: int) -> str:
    """The same for a vertex, an exclusive group or a lane group, numbered on in that order."""
    groups, number = board.structure.exclusive, int(resource) - len(board)
    if number < 0:
        return shown(board.vertices[int(resource)])
    if board.part and number >= len(groups):
        return board.part.lane_group_names[number - len(groups)]
    named = [name for name, members in board.exclusive.items() if len(members) > 1]
    if number < len(named):
        return f"exclusive group {shown(named[number])}"
    return f"the place of {shown(board.vertices[int(groups[number][0])])}"


def bad_move(index: int, fault: str) -> InvalidPlan:
    """The error for the move at `index`, counted from 0 as in `plan[index]`."""
    return InvalidPlan(f"move {index}: {fault}", index)


def require_goal(
    instance: Instance, where: IntArray, unlabelled: bool, step: int | None = None
) -> None:
    """Raise unless `where` has the pebbles on their goals, or with `unlabelled` on any goals."""
    goals = instance.goals.unlabelled() if unlabelled else instance.goals
    vertices, astray = instance.board.vertices, np.flatnonzero(goals.astray(where))
    if len(unfilled := goals.unfilled(where)):
        if len(goals.filled) < len(where):
            raise InvalidPlan(f"no pebble ends on the goal {shown(vertices[unfilled[0]])}")
        astray = np.flatnonzero(~np.isin(where, goals.filled))
    if len(astray):
        first, more = astray[0], len(astray) - 1
        pebble = instance.pebbles[first]
        wanted = "a goal" if unlabelled else f"its goal {shown(instance.goal[pebble])}"
        others = f", and {more:,} more {'is' if more == 1 else 'are'} astray" if more else ""
        fault = f"ends on {shown(vertices[where[first]])}, not on {wanted}{others}"
        if step is not None:
            raise bad_step(step, pebble, fault)
        raise InvalidPlan(f"pebble {shown(pebble)} {fault}")


class InvalidStep(InvalidPlan):
    """A timed plan is wrong at `step`, and `pebble` is to blame."""

    step: int
    pebble: Name


def bad_step(step: int, pebble: Name, fault: str) -> InvalidStep:
    error = InvalidStep(f"step {step}: pebble {shown(pebble)} {fault}")
    error.step, error.pebble = step, pebble
    return error
