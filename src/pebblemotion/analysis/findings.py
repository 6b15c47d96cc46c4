"""What `analyze` returns."""

from dataclasses import asdict, dataclass
from typing import Any

from pebblemotion.model.names import Name


@dataclass(frozen=True)
class Bound:
    """One of the paper's upper bounds on a plan's length, with every hidden constant as 1.

    `value` is None where the formula has no meaning for the board. `caveat` says why a bound
    takes no part in the choice of the least; `theta` is the window size that gives the value.
    """

    name: str
    formula: str
    value: int | None
    theta: int | None
    caveat: str | None


@dataclass(frozen=True)
class Bottleneck:
    """A corridor that pebbles can pass only by turning a long cycle."""

    corridor: tuple[Name, ...]
    cycle: tuple[Name, ...]


@dataclass(frozen=True)
class Cubic:
    """The paper's three conditions for plans of cubic length: a diagnosis, not a proof."""

    near: bool
    few_holes: bool
    many_corridor_vertices: bool
    long_cycles: bool
    bottlenecks: tuple[Bottleneck, ...]


@dataclass(frozen=True)
class Bay:
    """One new vertex beside `vertex`, and the board's figures once it is there.

    On a grid, `cell` is the wall to take out; None if no wall there would do.
    """

    vertex: Name
    cell: tuple[int, int] | None
    longest_isthmus: int
    capacity: int


@dataclass(frozen=True)
class Analysis:
    """A board's parameters and bounds. `print` it for a report.

    The first six counts are of the whole board; the rest cover the components with pebbles.

    Attributes
    ----------
    capacity, feasible
        The most pebbles with which every arrangement is reachable, and whether there are no
        more than that.
    solvable, lower_bound
        Whether this goal can be reached, and a length that no plan beats. None without a goal.
    longest_isthmus, isthmus
        k, which is 1 where there is no isthmus, and the vertices of one that long.
    vertex_cycle_length, edge_cycle_length
        CL: the longest of the shortest cycles through a vertex, or through an edge; 1 if none.
    corridor_vertices, corridor_cycle_sum
        The paper's set V(G, q - 2), and the sum of CL over it.
    inexact
        `{attribute: (low, high)}` for figures that were too costly to find exactly. The
        attribute itself holds `high`.
    pebbles_to_remove, bay, passage
        What would help: fewer pebbles, a dead-end bay on the worst isthmus, or on a grid a
        wall beside it whose removal joins two corridors.
    """

    vertices: int
    edges: int
    pebbles: int
    holes: int
    components: int
    blocks: int
    capacity: int
    feasible: bool
    solvable: bool | None
    longest_isthmus: int
    isthmus: tuple[Name, ...]
    diameter: int
    vertex_cycle_length: int
    edge_cycle_length: int
    corridor_vertices: tuple[Name, ...]
    corridor_cycle_sum: int
    inexact: dict[str, tuple[int, int]]
    bounds: tuple[Bound, ...]
    least_bound: Bound
    lower_bound: int | None
    cubic: Cubic
    pebbles_to_remove: int
    bay: Bay | None
    passage: Bay | None

    def as_dict(self) -> dict[str, Any]:
        """The same as nested dictionaries, as `analyze --json` prints it."""
        return asdict(self)

    def __str__(self) -> str:
        from pebblemotion.analysis.report import report

        return report(self)

    def __repr__(self) -> str:
        return (
            f"<Analysis of {self.pebbles:,} pebbles on {self.vertices:,} vertices: longest isthmus "
            f"{self.longest_isthmus:,}, capacity {self.capacity:,}; print it for more>"
        )
