"""The short walks on a theta that move only a few pebbles, at every angle of its ring.

A commutator of two turns exchanges a pair of pebbles at each hub. Two such walks at different
angles can share a pair, and then make a 3-cycle. Places are named as the vertices were at angle 0,
so turning the ring moves no pebble from its place.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, permutations, product
from typing import NamedTuple

from pebblemotion.solvers.construct.one_hole.theta_cycles import Theta
from pebblemotion.solvers.construct.one_hole.walks import Walk, effect, join

MOST_MOVED = 4
# Commutators are conjugated by up to this many crossings between the hubs.
_CROSSINGS = 2


class Exchange(NamedTuple):
    """Closed walks, each with the angle that it is taken at, and where they take the pebbles."""

    walks: tuple[tuple[int, Walk], ...]
    effect: dict[int, int]
    moves: int


def exchanges_of(theta: Theta) -> list[Exchange]:
    """The cheapest for each effect, first angle and last angle."""
    at_zero = _cheapest(_commutators(theta))
    singles = [each for exchange in at_zero for each in _at_every_angle(theta, exchange)]
    triples = _cheapest(_three_cycles(theta, at_zero, singles))
    return singles + [each for exchange in triples for each in _at_every_angle(theta, exchange)]


def _commutators(theta: Theta) -> Iterator[Exchange]:
    paths = theta.short, theta.long, theta.stack
    for order, count in product(permutations(paths), range(_CROSSINGS + 1)):
        for way_in in product(paths, repeat=count):
            crossings = enumerate([*way_in, *order, *order, *way_in[::-1]])
            walk = join(*(path[::-1] if number % 2 else path for number, path in crossings))
            if 0 < len(moved := effect(walk)) <= MOST_MOVED:
                yield Exchange(((0, walk),), moved, len(walk) - 1)


def _three_cycles(
    theta: Theta, at_zero: list[Exchange], singles: list[Exchange]
) -> Iterator[Exchange]:
    sharing = defaultdict(list)
    for exchange in singles:
        for step in exchange.effect.items():
            sharing[step].append(exchange)
    count = len(theta.ring)
    for first in at_zero:
        for second in (each for step in first.effect.items() for each in sharing[step[::-1]]):
            ends = {place: first.effect.get(place, place) for place in first.effect | second.effect}
            ends = {place: second.effect.get(end, end) for place, end in ends.items()}
            moved = {place: end for place, end in ends.items() if place != end}
            if len(moved) == 3:
                angle = second.walks[0][0]
                moves = first.moves + min(angle, count - angle) * (count + 1) + second.moves
                yield Exchange(first.walks + second.walks, moved, moves)


def _at_every_angle(theta: Theta, exchange: Exchange) -> Iterator[Exchange]:
    count, onward = len(theta.ring), dict(pairwise([*theta.ring, theta.ring[0]]))
    walks, moved, moves = exchange
    for _ in range(count):
        yield Exchange(walks, moved, moves)
        walks = tuple(((angle + 1) % count, walk) for angle, walk in walks)
        moved = {onward.get(one, one): onward.get(other, other) for one, other in moved.items()}


def _cheapest(exchanges: Iterator[Exchange]) -> list[Exchange]:
    """Of exchanges that begin at angle 0."""
    dearest_first = sorted(exchanges, key=lambda each: -each.moves)
    kinds = {(frozenset(each.effect.items()), each.walks[-1][0]): each for each in dearest_first}
    return list(kinds.values())
