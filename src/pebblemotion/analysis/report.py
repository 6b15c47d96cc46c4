"""What `analyze` returns, and the report that it prints as."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from pebblemotion.analysis.bounds import FEW_HOLES
from pebblemotion.analysis.findings import Bay, Bound, Cubic, OneWay
from pebblemotion.model.counting import counted
from pebblemotion.model.names import Name, shown

_MOST_LISTED = 5


@dataclass(frozen=True)
class Analysis:
    """A board's parameters and bounds. `print` it for a report.

    The first six counts are of the whole board; the rest cover the components with pebbles,
    without the vertices that pinned pebbles hold. The capacity, the paper's parameters and the
    advice take every edge as two-way, and leave exclusive groups and `floor_rules` aside.

    Attributes
    ----------
    capacity, feasible
        The most pebbles with which every arrangement is reachable, and whether there are no
        more than that. A lane of no return among the pebbles makes a board infeasible.
    solvable, lower_bound
        Whether this goal can be reached, and a length that no plan beats. None without a goal.
    undecided
        Why `solvable` is None although there is a goal: what could not be settled.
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
    idle, pinned, goal_sets, exclusive_groups
        How many there are of each.
    one_way
        The strong components and traps, or None if every edge runs both ways.
    floor_rules
        In words, those that apply of: lanes that conflict, waypoints where nobody waits, vehicle
        types and bodies.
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
    undecided: str | None = None
    idle: int = 0
    pinned: int = 0
    goal_sets: int = 0
    one_way: OneWay | None = None
    exclusive_groups: int = 0
    floor_rules: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The same as nested dictionaries, as `analyze --json` prints it."""
        return asdict(self)

    def __str__(self) -> str:
        return _report(self)

    def __repr__(self) -> str:
        return (
            f"<Analysis of {counted(self.pebbles, 'pebble')} on "
            f"{counted(self.vertices, 'vertex', 'vertices')}: longest isthmus "
            f"{self.longest_isthmus:,}, capacity {self.capacity:,}; print it for more>"
        )


def _report(analysis: Analysis) -> str:
    sections = {
        "Board": _board,
        "Goal": _goal,
        "One-way lanes": _one_way,
        "Plan length (the paper's bounds, without their constants)": _bounds,
        "Cubic behaviour (a diagnosis, not a proof)": _cubic,
        "What would help": _advice,
    }
    filled = ([heading, *lines(analysis)] for heading, lines in sections.items())
    return "\n\n".join("\n  ".join(lines) for lines in filled if len(lines) > 1)


def _board(analysis: Analysis) -> Iterator[str]:
    def row(label: str, attribute: str, note: str = "") -> str:
        if attribute in analysis.inexact:
            note = f"an upper bound; at least {analysis.inexact[attribute][0]:,}"
        return _row(label, getattr(analysis, attribute), note)

    reachable = "every arrangement is reachable"
    if not analysis.feasible:
        goal = {None: "", True: ", but this goal is", False: ", nor is this goal"}
        reachable = f"not {reachable}{goal[analysis.solvable]}"
    if _has_no_return(analysis):
        reachable = "if every edge ran both ways"
    elif aside := _left_aside(analysis):
        reachable = f"if there were no {aside}"
    yield row("vertices N", "vertices")
    yield row("edges", "edges")
    yield row("pebbles n", "pebbles")
    yield row("holes q", "holes")
    yield row("components", "components", "below, those with pebbles" * (analysis.components > 1))
    yield row("blocks", "blocks")
    yield row("capacity", "capacity", reachable)
    yield row("longest isthmus k", "longest_isthmus", _span(analysis.isthmus) or "there is none")
    yield row("diameter D", "diameter")
    yield row("CL over vertices", "vertex_cycle_length")
    yield row("CL over edges", "edge_cycle_length")
    yield _row("size of V(G, q - 2)", len(analysis.corridor_vertices), "")
    yield row("its sum of CL", "corridor_cycle_sum")
    if analysis.exclusive_groups:
        note = "each holds one pebble at a time; the figures above ignore them"
        yield row("exclusive groups", "exclusive_groups", note)
    if analysis.floor_rules:
        yield f"The figures above ignore {', '.join(analysis.floor_rules)}."


def _left_aside(analysis: Analysis) -> str:
    if analysis.floor_rules:
        return "further rules"
    return "exclusive groups" if analysis.exclusive_groups else ""


def _goal(analysis: Analysis) -> Iterator[str]:
    """Nothing where the line on the capacity says it all."""
    rows = [
        _row(label, count, note)
        for label, count, note in (
            ("idle pebbles", analysis.idle, "may end anywhere"),
            ("sets of goals", analysis.goal_sets, ""),
            ("pinned pebbles", analysis.pinned, "from the capacity on, their vertices are walls"),
        )
        if count
    ]
    yield from rows
    if analysis.undecided:
        yield f"Undecided: {analysis.undecided}."
    elif analysis.solvable is not None and (rows or analysis.one_way or _left_aside(analysis)):
        yield (
            "It can be reached." if analysis.solvable else "It cannot be reached; `check` says why."
        )


def _one_way(analysis: Analysis) -> Iterator[str]:
    if not (found := analysis.one_way):
        return
    yield _row("one-way edges", found.lanes, "the figures above take them as two-way")
    yield _row("strong components", found.strong_components, "")
    if not found.lanes_of_no_return:
        same = "" if _left_aside(analysis) else ", so the directions put no goal out of reach"
        yield f"Every lane has a way back{same}."
        return
    yield _row("lanes of no return", len(found.lanes_of_no_return), "")
    yield _row("traps", len(found.traps), "a pebble that enters one never leaves")
    for source, target in found.lanes_of_no_return[:_MOST_LISTED]:
        yield f"The lane from {shown(source)} to {shown(target)} has no way back."
    for trap in found.traps[:_MOST_LISTED]:
        more = f" with {counted(len(trap) - 1, 'other vertex', 'other vertices')}" * (len(trap) > 1)
        yield f"{shown(trap[0])}{more} is a trap."


def _has_no_return(analysis: Analysis) -> bool:
    return bool(analysis.one_way and analysis.one_way.lanes_of_no_return and not analysis.feasible)


def _bounds(analysis: Analysis) -> Iterator[str]:
    for bound in analysis.bounds:
        notes = [
            bound.caveat or ("least" if bound is analysis.least_bound else None),
            bound.theta and f"theta = {bound.theta:,}",
        ]
        yield _row(
            bound.name.replace("_", " "), bound.value, ", ".join(map(str, filter(None, notes)))
        )
    if analysis.lower_bound is not None:
        yield _row("lower bound", analysis.lower_bound, "no plan has fewer moves")
    if analysis.least_bound.caveat:
        yield "None of these upper bounds is proven for such a board."
    else:
        yield f"The least is {analysis.least_bound.formula}."
    if analysis.least_bound.name == "general_refined":
        yield "The paper's argument for it has a gap; `general` does not rest on that."
    if analysis.inexact:
        yield "These use the upper bounds above."


def _cubic(analysis: Analysis) -> Iterator[str]:
    cubic = analysis.cubic
    for met, condition in (
        (cubic.few_holes, f"at most {FEW_HOLES} holes"),
        (cubic.many_corridor_vertices, "a quarter of the vertices are in V(G, q - 2)"),
        (cubic.long_cycles, "that many lie only on cycles a quarter of the board long"),
    ):
        yield f"{'yes' if met else 'no':<5}{condition}"
    yield "All three hold: plans may grow as N^3." if cubic.near else "The board is not near it."
    for each in cubic.bottlenecks:
        yield f"The corridor {_span(each.corridor)} turns a cycle of {len(each.cycle):,} vertices."


def _advice(analysis: Analysis) -> Iterator[str]:
    if _has_no_return(analysis):
        yield "Give each lane of no return a way back. After that:"
    if aside := _left_aside(analysis):
        yield f"Leaving the {aside} aside:"
    if count := analysis.pebbles_to_remove:
        yield f"Remove {counted(count, 'pebble')}, and every arrangement is reachable."
    elif spare := analysis.capacity - analysis.pebbles + analysis.pinned:
        yield f"No pebble need go: there is room for {spare:,} more."
    else:
        yield "No pebble need go, but there is no room for another."
    if bay := analysis.bay:
        cell = f", at {bay.cell}," if bay.cell else ""
        yield f"A side bay{cell} off {shown(bay.vertex)}: {_effect(analysis, bay)}."
    if passage := analysis.passage:
        yield f"A passage through the wall at {passage.cell}: {_effect(analysis, passage)}."
    if analysis.cubic.near:
        yield "More holes help most here: the cost of turning cycles falls as 1 / q."
    yield "The capacity is about solvability. `pebblemotion simulate` finds how many work best."


def _effect(analysis: Analysis, bay: Bay) -> str:
    isthmus = f"longest isthmus {analysis.longest_isthmus:,} -> {bay.longest_isthmus:,}"
    if bay.longest_isthmus == analysis.longest_isthmus:
        isthmus = f"another isthmus of {bay.longest_isthmus:,} remains"
    return f"capacity {analysis.capacity:,} -> {bay.capacity:,}, {isthmus}"


def _row(label: str, value: int | None, note: str) -> str:
    figure = "-" if value is None else f"{value:,}" if value < 10**12 else f"{value:.2e}"
    return f"{label:<20}{figure:>15}   {note}".rstrip()


def _span(path: Sequence[Name]) -> str:
    if len(path) < 2:
        return f"at {shown(path[0])}" if path else ""
    # Two corridors may share both ends, but never a middle.
    by = f" by {shown(path[len(path) // 2])}" if len(path) > 2 else ""
    return f"from {shown(path[0])}{by} to {shown(path[-1])}"
