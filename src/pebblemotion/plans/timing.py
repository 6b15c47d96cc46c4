"""The linear passes between an order of moves and their time steps."""

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints


class Clock:
    """Gives legal moves their earliest steps. `arrived[vertex]` is when its pebble came, or 0."""

    def __init__(self, vertex_count: int, following: bool) -> None:
        self.arrived: Ints = ints(vertex_count)
        self._vacated: Ints = ints(vertex_count)
        self._gap = 0 if following else 1

    def advance(self, flat_moves: Ints, times: Ints) -> None:
        # A move waits only for earlier moves, so no step can hold a swap or a rotation.
        for index in range(len(flat_moves) // 2):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            step = max(self.arrived[source] + 1, self._vacated[target] + self._gap)
            self.arrived[source] = 0
            self.arrived[target] = step
            self._vacated[source] = step
            times[index] = step


class Waits:
    """Finds, for each legal move, the last earlier moves to touch its source and its target."""

    def __init__(self, vertex_count: int) -> None:
        self._latest: Ints = ints(vertex_count, -1)
        self._done = 0

    def advance(self, flat_moves: Ints, flat_waits: Ints) -> None:
        for index in range(len(flat_moves)):
            flat_waits[index] = self._latest[flat_moves[index]]
            self._latest[flat_moves[index]] = self._done + index // 2
        self._done += len(flat_moves) // 2


def time_costs(vertex_count: int, moves: Moves, following: bool = True) -> tuple[int, int]:
    """Makespan and sum of costs of legal moves, without keeping a time for each."""
    clock = Clock(vertex_count, following)
    for chunk in chunks(moves):
        clock.advance(chunk, ints(len(chunk) // 2))
    arrivals = as_array(clock.arrived)
    return int(arrivals.max(initial=0)), int(arrivals.sum(dtype="int64"))


def earliest_times(vertex_count: int, moves: Moves, following: bool = True) -> IntArray:
    """The earliest step, from 1, of each of the legal moves."""
    clock, times, done = Clock(vertex_count, following), ints(len(moves)), 0
    for chunk in chunks(moves):
        clock.advance(chunk, times[done:])
        done += len(chunk) // 2
    return times


def sequence(vertex_count: int, steps: Ints, sources: Ints, targets: Ints) -> IntArray:
    """An order in which moves, sorted by step and free of rotations, can be made one by one."""
    count = len(steps)
    leaver: Ints = ints(vertex_count, -1)
    placed: Ints = ints(count)
    chain: Ints = ints(vertex_count)
    order: Ints = ints(count)
    begin = 0
    done = 0
    while begin < count:
        end = begin
        while end < count and steps[end] == steps[begin]:
            leaver[sources[end]] = end
            end += 1
        for last in range(begin, end):
            # Walk to the head of the train that this move ends, and send the head first.
            length = 0
            move = last
            while move >= begin and not placed[move]:
                placed[move] = 1
                chain[length] = move
                length += 1
                move = leaver[targets[move]]
            for link in range(length - 1, -1, -1):
                order[done] = chain[link]
                done += 1
        begin = end
    return as_array(order)
