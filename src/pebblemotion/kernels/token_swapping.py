"""Which pebbles to move next, of those that are near their goals and in each other's way.

The rule is that of Miltzow, Narins, Okamoto, Rote, Thomas and Uno, "Approximation and Hardness of
Token Swapping": follow the pebbles, each to the vertex it wants next, to a hole, a cycle or a
pebble on its goal.
"""

from collections.abc import Callable, Container

from pebblemotion.kernels.state import State


def follow(
    state: State, distance: Callable[[int, int], int], vertex: int, busy: Container[int] = ()
) -> tuple[list[int], int]:
    """The vertices of pebbles that each want the next, and what the last wants: -1 if all is busy.

    `distance` takes a pebble and a vertex.
    """
    at, chain = state.at, dict[int, None]()

    def trouble(target: int) -> int:
        other = at[target]
        return 0 if other < 0 else 1 if target in chain else 2 if distance(other, target) else 3

    while vertex >= 0 and vertex not in chain and (pebble := at[vertex]) >= 0:
        if not (here := distance(pebble, vertex)):
            break
        chain[vertex] = None
        around = state.graph.neighbours(vertex)
        nearer = [each for each in around if each not in busy and distance(pebble, each) < here]
        vertex = min(nearer, key=trouble, default=-1)
    return list(chain), vertex
