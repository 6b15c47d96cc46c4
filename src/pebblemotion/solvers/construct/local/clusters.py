"""Misplaced pebbles whose short ways home touch, sent home together in one patch."""

from collections.abc import Iterator

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList
from pebblemotion.distances.pairs import Distances
from pebblemotion.solvers.construct.local.patches import PatchGrower
from pebblemotion.solvers.construct.local.two_ends import TwoEnds

# Ordering clusters by nearness takes the square of their number.
_MOST_TOURED = 1000


def orbits(ends: TwoEnds) -> Iterator[list[int]]:
    """The misplaced pebbles as chains and cycles, in which each wants the place of the next."""
    early, late, astray = ends.early, ends.late, ends.astray().tolist()
    heads = [pebble for pebble in astray if late.at[early.where[pebble]] < 0]
    left = set(astray)
    for pebble in heads + astray:
        orbit = []
        while pebble in left:
            left.remove(pebble)
            orbit.append(pebble)
            pebble = early.at[late.where[pebble]]
        if orbit:
            yield orbit


def ways_between(ends: TwoEnds, places: dict[int, int]) -> list[int]:
    """The vertices of a shortest path from each key to its value."""
    vertices: dict[int, None] = {}
    path = IntList()
    for source, target in places.items():
        ends.early.limits.check()
        if ends.graph.joined(source, target):
            vertices[source] = vertices[target] = None
        else:
            ends.search.run(source, None, target)
            ends.search.trace(target, path)
            vertices |= dict.fromkeys(path.array().tolist())
    return list(vertices)


class Clusters:
    """The orbits in which no pebble is more than `near` from its goal, joined where they cross.

    `loosely` joins those that only touch too, which saves moves but makes the search harder.
    """

    def __init__(self, ends: TwoEnds, distances: Distances, near: float, loosely: bool) -> None:
        self._ends = ends
        self._landmarks = distances.landmarks
        self._waiting: dict[int, list[int]] = {}
        """For each pebble that is yet to be sent home, its cluster."""
        self._in_the_way: list[int] = []
        claimed: dict[int, int] = {}
        for orbit in orbits(ends):
            ends.early.limits.check()
            places = self._places(orbit)
            if any(distances.between(*pair) > near for pair in places.items()):
                continue
            first = orbit[0]
            self._waiting |= dict.fromkeys(orbit, orbit)
            for vertex in ways_between(ends, places):
                self._join(first, claimed.setdefault(vertex, first))
        for vertex, pebble in claimed.items() if loosely else ():
            ends.early.limits.check()
            for neighbour in ends.graph.neighbours(vertex):
                if neighbour in claimed:
                    self._join(pebble, claimed[neighbour])

    def send_home(self, patches: PatchGrower) -> bool:
        """Each cluster that can be. One whose patch must grow takes in those that it meets.

        Returns whether any got only part of the way, and may go on as smaller clusters.
        """
        ends, is_unfinished = self._ends, False
        for pebble in self._in_turn():
            while cluster := self._waiting.get(pebble):
                for each in cluster:
                    del self._waiting[each]
                self._in_the_way = []
                if not (places := self._places(cluster)):
                    break
                core = ways_between(ends, places)
                done = patches.rearrange(places, core, self._meets_none, in_part=True)
                is_unfinished |= done and bool(self._places(cluster))
                if self._in_the_way:
                    self._waiting |= dict.fromkeys(cluster, cluster)
                    for other in self._in_the_way:
                        self._join(pebble, other)
        return is_unfinished

    def _in_turn(self) -> Iterator[int]:
        """A pebble of each cluster. Chains come first, as they end on holes that cycles need."""
        early, late = self._ends.early, self._ends.late
        firsts = list({id(cluster): cluster[0] for cluster in self._waiting.values()}.values())
        chains = {
            cluster[0]
            for pebble, cluster in self._waiting.items()
            if late.at[early.where[pebble]] < 0
        }
        yield from (pebble for pebble in firsts if pebble in chains)
        cycles = [pebble for pebble in firsts if pebble in self._waiting]
        holes = self._ends.graph.size - len(early.where)
        if not holes < len(cycles) <= _MOST_TOURED:
            yield from cycles
            return
        # The same holes must visit them all, so each time the nearest is next.
        here = int(as_array(early.at).argmin())
        while cycles:
            pebble = min(cycles, key=lambda each: self._landmarks.estimate(here, early.where[each]))
            cycles.remove(pebble)
            here = early.where[pebble]
            yield pebble

    def _meets_none(self, patch: IntArray) -> bool:
        held = as_array(self._ends.early.at)[patch].tolist()
        self._in_the_way = [pebble for pebble in held if pebble in self._waiting]
        return not self._in_the_way

    def _places(self, pebbles: list[int]) -> dict[int, int]:
        """From where to where the misplaced among them must go, and whoever is on their goals.

        A cluster that got only part of the way may have left anyone there.
        """
        early, late = self._ends.early, self._ends.late
        places: dict[int, int] = {}
        for pebble in pebbles:
            while pebble >= 0 and early.where[pebble] != late.where[pebble]:
                if early.where[pebble] in places:
                    break
                places[early.where[pebble]] = late.where[pebble]
                pebble = early.at[late.where[pebble]]
        return places

    def _join(self, one: int, other: int) -> None:
        smaller, larger = sorted((self._waiting[one], self._waiting[other]), key=len)
        if smaller is not larger:
            larger += smaller
            self._waiting |= dict.fromkeys(smaller, larger)
