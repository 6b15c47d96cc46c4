"""What a plan costs in time when every move is made as early as it can be."""

from pebblemotion.arrays import Ints, Moves, as_array, chunks, ints


def time_costs(vertex_count: int, moves: Moves) -> tuple[int, int]:
    """Makespan and sum of costs of legal moves, where a pebble may follow another closely."""
    clock = _Clock(vertex_count)
    for chunk in chunks(moves):
        clock.advance(chunk)
    arrivals = as_array(clock.arrived)
    return int(arrivals.max(initial=0)), int(arrivals.sum(dtype="int64"))


class _Clock:
    def __init__(self, vertex_count: int) -> None:
        self.arrived: Ints = ints(vertex_count)
        self._vacated: Ints = ints(vertex_count)

    def advance(self, flat_moves: Ints) -> None:
        for index in range(len(flat_moves) // 2):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            step = max(self.arrived[source] + 1, self._vacated[target])
            self.arrived[source] = 0
            self.arrived[target] = step
            self._vacated[source] = step
