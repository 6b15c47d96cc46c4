"""How a solve came by its plan."""

from typing import NamedTuple


class Milestone(NamedTuple):
    """A better plan or a higher bound: when, by which solver, and both as they then stood."""

    seconds: float
    solver: str
    cost: float
    bound: float


class Outcome(NamedTuple):
    """What a solve aimed at, under which rule for schedules, and its milestones."""

    objective: str
    following: bool
    history: tuple[Milestone, ...]

    def proves(self, objective: str) -> bool:
        """Whether no plan does better at `objective`."""
        return objective == self.objective and self.history[-1].cost <= self.history[-1].bound
