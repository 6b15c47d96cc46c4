"""Pebbles for a board that came without any."""

import copy

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.formats.notes import note
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.model.board import Board
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name
from pebblemotion.model.vehicle import POINT, Vehicle
from pebblemotion.rules import Rules
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.strong_components import in_largest, strong_components

# Enough to carry a pebble across a real layout's bay, and quick for any number of pebbles.
_WALKED_STEPS = 30


def draw_instance(board: Board, agents: int, seed: int, vehicle: Vehicle = POINT) -> Instance:
    """Random starts and goals in the largest component, one to a group and with room for bodies.

    With one-way edges it is the largest strong component, so that each goal can be reached. More
    agents extend the same draw, as long as they fit there with a hole to spare.
    """
    structure, generator = _for_bodies(board, vehicle), _generator(seed)
    rules, connected = structure.rules, as_array(Blocks(board.graph).component)
    component = strong_components(structure.forward) if structure.is_directed else connected
    start, goal = (_apart(rules, generator.permutation(_largest(component))) for _ in range(2))
    room = min(len(start), len(goal))
    if (
        structure.is_directed
        and agents >= room
        and len(_largest(connected)) > len(_largest(component))
    ):
        start = _apart(rules, generator.permutation(_largest(connected)))
        goal, room = _walked(rules, start[:agents], generator), len(start)
        note("too few vertices can all reach each other, so the goals are drawn by random moves")
    if agents > room:
        apart = "room for their bodies" if vehicle.radius else "one to an exclusive group"
        raise InputError(
            f"{agents} agents were asked for, but the board's largest connected part has "
            f"{room} vertices{f', with {apart}' * bool(structure.exclusive)}"
        )
    ends = ([board.vertices[v] for v in each[:agents]] for each in (start, goal))
    return Instance(board, *ends, vehicles=vehicle)


def draw_starts(board: Board, robots: int, seed: int, vehicle: Vehicle) -> list[Name]:
    """Likewise for a fleet, and only where a robot may wait."""
    component = _largest(strong_components(board.structure.forward))
    among = np.setdiff1d(component, board.structure.no_waiting)
    start = _apart(_for_bodies(board, vehicle).rules, _generator(seed).permutation(among))
    if robots > len(start):
        raise InputError(
            f"{robots:,} robots were asked for, but a random draw has room for {len(start):,} "
            "where all can reach each other"
        )
    return [board.vertices[vertex] for vertex in start[:robots]]


def _generator(seed: int) -> np.random.RandomState:
    """NumPy keeps this older generator's numbers the same from release to release."""
    return np.random.RandomState(int(seed) % 2**32)


def _for_bodies(board: Board, vehicle: Vehicle) -> BoardStructure:
    """One robot that may wait anywhere needs no copy of any vertex."""
    if not (vehicle.radius and len(board)):
        return board.structure
    anywhere = copy.copy(board)
    anywhere.structure = board.structure.changed(no_waiting=ints(0))
    return Instance(anywhere, board.vertices[:1], [ANYWHERE], vehicles=vehicle).layers.structure


def _apart(rules: Rules, vertices: IntArray) -> list[int]:
    """Those that share no group with one taken before."""
    if not rules.has_groups:
        return list(vertices.tolist())
    taken, held = [], set[int]()
    for vertex in vertices.tolist():
        if held.isdisjoint(resources := rules.holdings.neighbours(vertex)):
            taken.append(vertex)
            held.update(resources)
    return taken


def _largest(component: IntArray) -> IntArray:
    return as_array(np.flatnonzero(in_largest(component)))


def _walked(rules: Rules, start: list[int], generator: np.random.RandomState) -> list[int]:
    """Where random legal moves take the pebbles."""
    state = State(rules, as_array(start), UNLIMITED)
    for _ in range(_WALKED_STEPS):
        for pebble, chance in enumerate(generator.random_sample(len(start)).tolist()):
            choices = [vertex := state.where[pebble], *rules.graph.neighbours(vertex)]
            onward = choices[int(chance * len(choices))]
            if state.at[onward] < 0 and state.blocker(vertex, onward) < 0:
                state.move(vertex, onward)
    return list(state.positions().tolist())
