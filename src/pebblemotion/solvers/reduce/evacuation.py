"""Pushing every pebble out of the exclusive groups."""

from pebblemotion.buffers import listed
from pebblemotion.kernels.state import State
from pebblemotion.solvers.reduce.group_walks import way_to


def evacuate(state: State) -> bool:
    """False if some pebble finds no hole outside without entering a group that another holds."""
    waiting = sorted(filter(state.rules.is_in_a_group, state.positions().tolist()))
    while waiting:
        # One that leaves may open the way for another, so go round for as long as any does.
        stuck = [vertex for vertex in waiting if not _push_out(state, vertex)]
        if len(stuck) == len(waiting):
            return False
        waiting = stuck
    return True


def _push_out(state: State, source: int) -> bool:
    """Shift the pebbles along a shortest way from `source` to a hole outside the groups."""
    state.limits.check()
    # Only the pebble itself may pass through its own groups, so only before the way leaves them.
    parent, queue = {source: source}, [(source, source)]
    for vertex, mover in queue:
        for onward in state.graph.neighbours(vertex):
            if onward in parent or state.group_blocker(mover, onward) >= 0:
                continue
            if state.lane_blocker(vertex, onward) >= 0:
                continue
            parent[onward] = vertex
            is_inside = state.rules.is_in_a_group(onward)
            if not is_inside and state.at[onward] < 0:
                state.shift(listed(way_to(onward, parent)))
                return True
            queue.append((onward, mover if is_inside else -1))
    return False
