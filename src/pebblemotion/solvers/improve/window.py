"""Some consecutive moves of a plan, as problems of their own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import graph_from_edges


class WindowPiece(NamedTuple):
    """Moves that share no vertex with the window's others, so that they do not interact."""

    part: Part
    """On the vertices that they touch, to where they leave each pebble."""
    pebbles: IntArray
    """Those of the part, by their numbers in the whole."""
    is_inside: NDArray[np.bool_]
    """For each move of the window."""
    moves: Moves
    """As moves of the part."""


def pieces(problem: Problem, at: IntArray, moves: Moves) -> Iterator[WindowPiece]:
    """Those of the `moves` from the occupants `at`, the longest first.

    The cost depends on the moves alone, not on the size of the board. A piece knows nothing of an
    exclusive group's pebble that stands elsewhere.
    """
    touched, local = np.unique(moves.reshape(-1), return_inverse=True)
    piece_of = as_array(Blocks(graph_from_edges(len(touched), local)).component)
    numbers = piece_of[local[::2]]
    for number in np.argsort(-np.bincount(numbers), kind="stable").tolist():
        vertices, is_inside = as_array(touched[piece_of == number]), numbers == number
        start, own = (
            as_array(np.flatnonzero(at[vertices] >= 0)),
            vertices.searchsorted(moves[is_inside]),
        )
        structure = problem.structure.induced(vertices)
        inside = Problem(structure, start, Goals(start), problem.step, problem.objective)
        part = Part(inside.between(start, inside.after(own)), vertices)
        yield WindowPiece(part, at[vertices[start]], is_inside, own)


class Window:
    """The moves from `begin` to `end`. `problem` leads from before them to after."""

    def __init__(self, whole: Problem, moves: Moves, begin: int, end: int) -> None:
        self._before, self.moves, self._after = moves[:begin], moves[begin:end], moves[end:]
        rest = replace(whole, start=whole.after(self._before))
        self.problem = rest.between(rest.start, rest.after(self.moves))

    def longest_piece(self) -> WindowPiece:
        return next(pieces(self.problem, self.problem.occupants, self.moves))

    def spliced(self, moves: Moves, piece: WindowPiece | None = None) -> Moves:
        """The plan with other `moves` for the window, or for one piece of it."""
        middle = [piece.part.lift(moves), self.moves[~piece.is_inside]] if piece else [moves]
        return np.concatenate([self._before, *middle, self._after], dtype=self.moves.dtype)
