"""Whether the lanes lead each pebble to a goal of its own, were no other pebble in the way."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.model.counting import counted
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.flows import MaximumFlow
from pebblemotion.solvability.wording import pebbles_in_words, unsolvable, vertex_in_words
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.graph import graph_from_arcs
from pebblemotion.structure.strong_components import lanes_of_no_return
from pebblemotion.verdict import Verdict

_KIND = "one-way"


class _Group(NamedTuple):
    pebbles: IntArray
    vertices: IntArray


def out_of_reach(problem: Problem, component: IntArray) -> Verdict | None:
    """The obstacle, if there is one. `component` numbers the strong components."""
    lanes = lanes_of_no_return(problem.structure.forward, component)
    condensed = graph_from_arcs(int(component.max()) + 1, component[lanes])
    start, goals = problem.start, problem.goals
    fixed = np.flatnonzero(goals.of >= 0)
    leaving = fixed[component[start[fixed]] != component[goals.of[fixed]]]
    search = Bfs(condensed)
    for pebble in leaving.tolist():
        if not search.run(component[start[pebble]], None, component[goals.of[pebble]]):
            return _cut_off(problem, pebble)
    groups = list(_groups(problem))
    return _shortage(problem, component, search, groups) if groups else None


def _groups(problem: Problem) -> Iterator[_Group]:
    """The pebbles with a choice, and the goals that no pebble has to itself."""
    goals = problem.goals
    if len(goals.filled):
        yield _Group(as_array(np.arange(len(goals.of))), goals.filled)
    is_taken = np.zeros(problem.graph.size, np.bool_)
    is_taken[goals.of[goals.of >= 0]] = True
    for pebbles in goals.choosers:
        checkpoint()
        vertices = goals.vertices_of(pebbles[0])
        yield _Group(pebbles, vertices[~is_taken[vertices]])


def lane_text(problem: Problem, lane: IntArray) -> str:
    source, target = (vertex_in_words(problem, vertex) for vertex in lane)
    return f"the lane from {source} to {target}"


def _cut_off(problem: Problem, pebble: int) -> Verdict:
    start, goal = int(problem.start[pebble]), int(problem.goal[pebble])
    text = (
        f"no lanes lead {pebbles_in_words(problem, [pebble])} from "
        f"{vertex_in_words(problem, start)} to its goal {vertex_in_words(problem, goal)}"
    )
    return _verdict(problem, text, as_array([pebble]), as_array([goal]))


def _shortage(
    problem: Problem, component: IntArray, search: Bfs, groups: list[_Group]
) -> Verdict | None:
    """A maximum flow from pebbles to goals. The `search` goes by strong components."""
    size, count = len(component), len(problem.start)
    source, sink, first_pebble = size, size + 1, size + 2
    wanted = np.unique(np.concatenate([vertices for _, vertices in groups]))
    pebbles = np.concatenate([members for members, _ in groups])
    single = [np.c_[wanted, ints(len(wanted), sink)]]
    single.append(np.c_[ints(len(pebbles), source), first_pebble + pebbles])
    wide, nodes = [], first_pebble + count
    for members, vertices in groups:
        checkpoint()
        entries, lanes, exits, used = _ways(
            search, component[problem.start[members]], component[vertices]
        )
        wide.append(np.column_stack([first_pebble + members, nodes + entries]))
        wide += [nodes + lanes, np.column_stack([nodes + exits, vertices])]
        nodes += used
    arcs = as_array(np.concatenate(single + wide))
    room = ints(len(arcs), count + 1)
    room[: len(wanted) + len(pebbles)] = 1
    found = MaximumFlow(nodes, arcs, room, source, sink)
    # If every pebble has a goal and some are left to fill, no lane is to blame.
    if found.value in (len(pebbles), len(problem.goals.filled) or len(pebbles)):
        return None
    reached = found.reached()
    stuck = as_array(pebbles[np.isin(first_pebble + pebbles, reached)])
    numbers = set(problem.goals.of[stuck].tolist())
    theirs = np.concatenate(
        [own for members, own in groups if problem.goals.of[members[0]] in numbers]
    )
    within = int(np.count_nonzero(reached < size))
    text = f"the lanes lead {pebbles_in_words(problem, stuck)} to {counted(within, 'free goal')}"
    return _verdict(problem, text, stuck, as_array(np.setdiff1d(theirs, reached)))


def _ways(
    search: Bfs, starts: IntArray, ends: IntArray
) -> tuple[IntArray, IntArray, IntArray, int]:
    """A network that joins one group's `starts` to the `ends` that they reach, with few arcs.

    Returns the node of each start, the arcs, the node of each end, and the number of nodes.
    """
    graph, sources, targets = search.graph, set(starts.tolist()), set(ends.tolist())
    if len(sources) * len(targets) > len(graph.indices):
        return starts, graph.arcs(), ends, graph.size
    used, arcs = as_array(sorted(sources | targets)), list[tuple[int, int]]()
    for source in sources:
        search.restart()
        search.seed(source)
        # No lane leads to a higher number, so those need no search.
        arcs += [(source, each) for each in targets if each < source and search.spread(None, each)]
    entries, lanes, exits = (as_array(used.searchsorted(each)) for each in (starts, arcs, ends))
    return entries, lanes.reshape(-1, 2), exits, len(used)


def _verdict(problem: Problem, text: str, pebbles: IntArray, goals: IntArray) -> Verdict:
    """With the lane that bars the shortest two-way path from the first pebble to any of `goals`."""
    start = int(problem.start[pebbles[0]])
    reach, paths = bfs_from(problem.structure.forward, start), bfs_from(problem.graph, start)
    order = paths.order.array()
    barred = order[np.isin(order, goals) & ~np.isin(order, reach.order.array())]
    lane = ints(0)
    if len(barred):
        vertex = int(barred[0])
        while not reach.seen.has(paths.parent[vertex]):
            vertex = paths.parent[vertex]
        lane = as_array([vertex, paths.parent[vertex]])
        text += f"; {lane_text(problem, lane)} has no way back"
    return unsolvable(problem, _KIND, text, pebbles, lane)
