"""The graph that a fleet plans on: its network's, with an arc for each passage and each turn."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.fleet.headings import Headings
from pebblemotion.fleet.network import Network
from pebblemotion.fleet.stepper.routes import STEP
from pebblemotion.fleet.stepper.transitions import Transitions, ends_of_transitions, holdings
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.passages import Passages
from pebblemotion.structure.graph import Graph, graph_from_edges, rows_of
from pebblemotion.structure.strong_components import strong_components

# A lane's own price leaves room for that of its traffic.
_HIGHEST_PRICE = 25 * STEP


class Roadmap:
    """All roadmaps of a `network` have the same graph, and differ in the ways of its passages.

    Attributes
    ----------
    problem
        The plain roadmap, which knows no headings, with no robot on it.
    graph
        Its arcs with the `headings`. All else goes by these.
    walks
        The network's lanes of each arc.
    place
        That of each vertex.
    onward
        Where a robot goes on from that has driven to a vertex: another copy if nobody waits there.
    home, is_final
        A robot can return between vertices that have the same, and not from an arc between others.
    """

    def __init__(self, network: Network, passages: Passages | None) -> None:
        self.network, self.board, whole = network, network.board, network.problem
        own = as_array(np.arange(len(network.lanes) + 1))
        self.problem = passages.problem if passages else whole
        self.has_choice = bool(passages and passages.has_choice)
        self._kept = kept = passages.kept if passages else as_array(np.arange(whole.graph.size))
        self.headings = headings = Headings(self.problem.rules, network.headings)
        self.graph, layers = headings.graph, network.layers
        self.walks = headings.by_arc(passages.walks if passages else Graph(own, own[:-1]))
        places = kept if layers.place is None else layers.place[kept]
        _, first, same = np.unique(places, return_index=True, return_inverse=True)
        self._spot = as_array(first[same])
        self.place = places.repeat(headings.count)
        self.may_wait = ~np.isin(self.place, self.board.structure.no_waiting)
        copies = [layers.copies_for(model) for model in range(len(network.models))]
        self._copies = as_array(headings.count * kept.searchsorted(copies))
        self.onward = as_array(np.arange(self.graph.size))
        self.onward[self._copies[:, 1]] = self._copies[:, 0]
        self.home = self._homes()
        self.is_final: NDArray[np.bool_] = np.not_equal(*self.home[self.graph.arcs().T])
        self._prices: dict[bool, IntArray] = {}

    @classmethod
    def of(cls, network: Network, given: Iterable[list[int]]) -> "Roadmap":
        """With the `given` walks, and otherwise the best."""
        has_passages = network.problem.rules.has_passages
        return cls(network, Passages(network.problem, given=given) if has_passages else None)

    def avoiding(self, lanes: IntArray, standing: IntArray, arcs: Iterable[int]) -> "Roadmap":
        """With passages off these `lanes` and robots where they can be, but for those `arcs`."""
        given = map(self.walks.neighbours, arcs)
        passages = Passages(self.network.problem, lanes, self._kept[standing], given)
        is_same = np.array_equal(passages.walks.arcs(), self.walks.arcs())
        return self if is_same else Roadmap(self.network, passages)

    def transitions(self, step: StepRule) -> Transitions:
        rules = self.problem.rules.stepping(*step)
        return Transitions(rules, self.headings, self._spot, as_array(self.is_final))

    def start(self, model: int, place: int, heading: int) -> int:
        """The vertex of a robot that stands there."""
        return int(self._copies[model, 0, place]) + heading

    def ends(self, places: list[int]) -> IntArray:
        """The rising vertices on which some robot is at one of the distinct `places`."""
        if self.network.layers.place is None:
            return self.headings.copies(as_array(sorted(places)))
        return np.sort(self._at_place.arcs_from(as_array(places))[1])

    def arc(self, model: int, source: int, target: int) -> int:
        """That from one place to another, or -1."""
        return self.graph.arc(self._copies[model, 0, source], self._copies[model, 1, target])

    def places_of(self, arc: int) -> list[int]:
        """From its source to its target. A turn has none."""
        walk, lanes = self.walks.neighbours(arc), self.network.lanes
        return walk and [lanes.item(walk[0], 0), *(lanes.item(lane, 1) for lane in walk)]

    def standing(self, vertices: IntArray) -> IntArray:
        """The transitions of robots that wait there."""
        return as_array(vertices + len(self.graph.indices))

    def sharing(self, transitions: IntArray) -> NDArray[np.bool_]:
        """Whether each transition holds a resource that one of these does."""
        is_met = np.zeros(self.held.size, np.bool_)
        if len(transitions):
            is_met[self._holders.arcs_from(self.held.arcs_from(transitions)[1])[1]] = True
        return is_met

    def in_words(self, transition: int) -> str:
        name, vertex = self.board.vertices.__getitem__, transition - len(self.graph.indices)
        if vertex >= 0:
            return f"on {shown(name(self.place.item(vertex)))}"
        source, *_, target = map(name, self.places_of(transition))
        return f"from {shown(source)} to {shown(target)}"

    def prices(self, in_seconds: bool) -> IntArray:
        """What each arc costs with no traffic. A usual lane costs STEP, as a turn does."""
        if in_seconds not in self._prices:
            network, (arcs, lanes) = self.network, self.walks.arcs().T
            steps = network.seconds[lanes] / network.usual_seconds if in_seconds else None
            prices = STEP * (np.bincount(arcs, steps, self.walks.size) + self.headings.is_turn)
            self._prices[in_seconds] = as_array(prices.round().clip(1, _HIGHEST_PRICE))
        return self._prices[in_seconds]

    @cached_property
    def held(self) -> Graph:
        """All the resources that each transition holds at some time."""
        return self.headings.by_transition(holdings(self.problem.rules, self._spot, 0))

    @cached_property
    def near(self) -> Graph:
        """Joins the plain vertices whose robots can be in each other's way within a move."""
        if not self.problem.rules.has_groups:
            return self.problem.graph
        transitions, resources = self.held.arcs().T
        is_wait = transitions >= len(self.graph.indices)
        vertices = ends_of_transitions(self.graph)[0, transitions] // self.headings.count
        standing = rows_of(self._holders.size, resources[is_wait], vertices[is_wait])
        pairs, others = standing.arcs_from(resources)
        return graph_from_edges(self.problem.graph.size, np.column_stack([vertices[pairs], others]))

    @cached_property
    def _holders(self) -> Graph:
        transitions, resources = self.held.arcs().T
        return rows_of(self.problem.rules.holdings.size, resources, transitions)

    @cached_property
    def _at_place(self) -> Graph:
        return rows_of(len(self.board), self.place, as_array(np.arange(self.graph.size)))

    def _homes(self) -> IntArray:
        """No arc leads to a copy that is only for starts, so it counts as its neighbours do."""
        homes, arcs = strong_components(self.graph), self.graph.arcs()
        sources, targets = arcs[~self.may_wait[arcs[:, 0]] & self.may_wait[arcs[:, 1]]].T
        first = ints(len(homes), -1)
        np.maximum.at(first, sources, homes[targets])
        return as_array(np.where(first < 0, homes, first))
