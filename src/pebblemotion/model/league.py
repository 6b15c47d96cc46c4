"""A problem of the League of Robot Runners."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from pebblemotion.model.board import Board
from pebblemotion.model.requests import Stop

Assignment: TypeAlias = Literal["roundrobin", "roundrobin-fixed", "greedy", "pool"]


class LeagueProblem(NamedTuple):
    """`starts`, of which the first `team_size` count, and the `tasks` have vertex indices.

    In 2023 the `assignment` gives each robot its next `reveal` tasks. That of 2024 is a "pool" of
    so many for each robot, and leaves the choice to the fleet.
    """

    board: Board
    starts: Sequence[int]
    team_size: int
    tasks: Sequence[Sequence[int]]
    reveal: float
    assignment: Assignment

    def stops(self, line: int) -> tuple[Stop, ...]:
        """Of the task on that line. After the last line the file begins again."""
        errands = self.tasks[line % len(self.tasks)]
        return tuple(Stop(self.board.vertices[vertex]) for vertex in errands)
