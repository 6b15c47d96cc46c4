# cython: boundscheck=False
"""Beam search over single moves, with one arrangement that visits every state of a layer in turn.

The states of a layer are the leaves of a tree of moves, in depth-first order. Each is kept as its
*branch*: the moves from itself back to where it parts from the leaf before. So a state costs a few
moves made and undone, whatever the size of the board.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.state import empty_vertices
from pebblemotion.limits import Limits
from pebblemotion.randomness import Random
from pebblemotion.structure.graph import Graph

# A move is one number: its source, shifted by this, and its target.
_SHIFT, _TARGET = 16, 0xFFFF
# Hash keys are this short so that no sum of their products overflows.
_KEY_BITS = 25
# Pebbles of no weight share this key, so that states which differ only in them count as one.
_WEIGHTLESS_KEY = 12_345_677
# States are remembered for about this many layers. One that is forgotten is only met again.
_LAYERS_REMEMBERED, _MOST_SLOT_BITS = 32, 21
_BUCKETS = 256
_LOWEST, _NEVER = -(1 << 62), 1 << 30
# A state and a layer each take as long as scoring this many moves.
_WORK_A_STATE, _WORK_A_LAYER = 3, 16
_WORK_BETWEEN_CHECKS, _LISTED_BETWEEN_CHECKS = 1 << 18, 1 << 16


class DistanceScore:
    """How far an arrangement seems from the goal, as the change that each move makes to it.

    Here that is the sum of the pebbles' distances. The states that differ only in pebbles whose
    goals have no `weights` count as one.
    """

    def __init__(self, graph: Graph, rows: GoalRows | None) -> None:
        self.weights: Ints = ints(graph.size, 1)
        self.at: Ints = ints(graph.size)
        """The goal of the pebble on each vertex, or a negative number for a hole."""
        if rows is not None:
            self._rows = rows

    def change(self, source: int, target: int) -> int:
        """What a move from the arrangement `at` adds."""
        row = self._rows.row(self.at[source])
        return self._rows.items[row + target] - self._rows.items[row + source]

    def total(self, positions: Ints, goal: Ints) -> int:
        total = 0
        for pebble in range(len(goal)):
            if positions[pebble] != goal[pebble]:
                total += self._rows.between(positions[pebble], goal[pebble])
        return total


class TreeBeam:
    """Searches of one board. `work` counts the moves that they have scored."""

    def __init__(self, graph: Graph, seed: int) -> None:
        self.work = 0
        self._graph = graph
        self._rng = Random(seed)
        self._keys: Ints = np.zeros(2 * graph.size, np.longlong)
        self._counts: Ints = ints(_BUCKETS)

    def run(
        self,
        start: IntArray,
        goal: IntArray,
        score: DistanceScore,
        width: int,
        most_moves: int,
        limits: Limits,
        patience: int = _NEVER,
        slack: int = _NEVER,
    ) -> IntArray:
        """The moves to the lowest score. It ends at the goal, or `patience` layers later.

        It also ends once every state has made `slack` moves more than it has gained.
        """
        self._score, self._limits = score, limits
        self._begin(start, goal, width, most_moves)
        lowest = 0
        best: Ints = ints(most_moves)
        length = agreed = 0
        checked = self.work
        for depth in range(1, most_moves + 1):
            if depth > length + patience or not self._select(width):
                break
            leader = self._visit(depth)
            agreed = min(agreed, depth - self._lengths[0])
            if self._scores[leader] < lowest:
                lowest = self._scores[leader]
                for step in range(agreed, depth):
                    best[step] = self._path[step]
                self._write_path(leader, depth, best)
                length, agreed = depth, depth - self._lengths[0]
            if lowest == _LOWEST or depth + self._scores[leader] > slack:
                break
            if self.work > checked + _WORK_BETWEEN_CHECKS:
                checked = self.work
                limits.check()
        moves = as_array(best)[:length]
        return np.column_stack([moves >> _SHIFT, moves & _TARGET])

    def _begin(self, start: IntArray, goal: IntArray, width: int, most_moves: int) -> None:
        """A first layer of the start alone. `_at` has each pebble's goal, or ~h for hole h."""
        size = self._graph.size
        for index in range(2 * size):
            self._keys[index] = self._rng.below(1 << _KEY_BITS)
        for vertex in range(size):
            if not self._score.weights[vertex]:
                self._keys[size + vertex] = _WEIGHTLESS_KEY
        holes, at = empty_vertices(size, start), ints(size)
        at[start], at[holes] = goal, ~np.arange(len(holes))
        self._at: Ints = at
        self._score.at = self._at
        self._holes: Ints = holes
        self._path: Ints = ints(most_moves)
        self._depth = 0
        self._branches: Ints = ints(8 * width)
        self._spare_branches: Ints = ints(8 * width)
        self._ends: Ints = ints(width)
        self._spare_ends: Ints = ints(width)
        self._lengths: Ints = ints(width)
        self._spare_lengths: Ints = ints(width)
        self._scores: Ints = np.zeros(width, np.longlong)
        self._hashes: Ints = np.zeros(width, np.longlong)
        self._moves: Ints = ints(width)
        self._parents: Ints = ints(width)
        room = width * int(np.sort(self._graph.degrees())[-len(holes) :].sum()) + 1
        self._next_scores: Ints = np.empty(room, np.longlong)
        self._next_hashes: Ints = np.empty(room, np.longlong)
        self._next_moves: Ints = np.empty(room, np.int32)
        self._next_parents: Ints = np.empty(room, np.int32)
        self._chosen: Ints = np.empty(room, np.int32)
        bits = min(int(_LAYERS_REMEMBERED * width).bit_length(), _MOST_SLOT_BITS)
        self._seen: Ints = ints(1 << bits)
        keys = np.asarray(self._keys)
        self._goal_hash = int(keys[size + goal] @ (keys[goal] - keys[start]))
        self._quota = width
        self._listed = 0
        self._list_moves(0, -1)

    def _list_moves(self, state: int, last: int) -> None:
        """Score every move from the arrangement, but the one that undoes the `last`."""
        size, listed = self._graph.size, self._listed
        score, code = self._scores[state], self._hashes[state]
        for hole in range(len(self._holes)):
            target = self._holes[hole]
            for arc in range(self._graph.indptr[target], self._graph.indptr[target + 1]):
                source = self._graph.indices[arc]
                goal = self._at[source]
                if goal < 0 or (target << _SHIFT | source) == last:
                    continue
                step = self._keys[target] - self._keys[source]
                self._next_scores[listed] = score + self._score.change(source, target)
                self._next_hashes[listed] = code + self._keys[size + goal] * step
                self._next_moves[listed] = source << _SHIFT | target
                self._next_parents[listed] = state
                listed += 1
        self._listed = listed

    def _select(self, width: int) -> int:
        """Make a layer of the best listed moves that lead to new states, and return its size."""
        chosen = self._choose(self._quota)
        mask = len(self._seen) - 1
        count = tried = 0
        while tried < chosen and count < width:
            entry = self._chosen[tried]
            code = self._next_hashes[entry]
            slot = (code ^ code >> _MOST_SLOT_BITS) & mask
            tag = code >> _MOST_SLOT_BITS & 0x7FFFFFFF
            self._scores[count] = self._next_scores[entry]
            self._hashes[count] = code
            self._moves[count] = self._next_moves[entry]
            self._parents[count] = self._next_parents[entry]
            count += self._seen[slot] != tag
            self._seen[slot] = tag
            tried += 1
        # Ask for as many more next time as were duplicates, but seldom for more than will fit.
        self._quota = max(width, int(0.95 * width * tried / max(count, 1)))
        self.work += self._listed + _WORK_A_STATE * count + _WORK_A_LAYER
        self._count = count
        return count

    def _choose(self, quota: int) -> int:
        """Put about `quota` of the lowest listed moves in `_chosen`, in order: a radix select."""
        listed = self._listed
        low = high = self._next_scores[0]
        for entry in range(listed):
            low = min(low, self._next_scores[entry])
            high = max(high, self._next_scores[entry])
        wanted = ties = listed
        if quota < listed:
            wanted = quota
        while ties > wanted + quota // 32 and low < high:
            shift = 0
            while (high - low) >> shift >= _BUCKETS:
                shift += 1
            for bucket in range(_BUCKETS):
                self._counts[bucket] = 0
            for entry in range(listed):
                score = self._next_scores[entry]
                inside = (low <= score) & (score <= high)
                self._counts[(score - low) >> shift & (_BUCKETS - 1)] += inside
            bucket = 0
            while self._counts[bucket] < wanted:
                wanted -= self._counts[bucket]
                bucket += 1
            ties = self._counts[bucket]
            span = 1
            span <<= shift
            low += bucket * span
            high = low + span - 1
        # Ties are taken evenly from the whole layer, which keeps it varied.
        chosen = credit = 0
        for entry in range(listed):
            score = self._next_scores[entry]
            self._chosen[chosen] = entry
            chosen += score < low
            credit += wanted * ((low <= score) & (score <= high))
            if credit >= ties:
                credit -= ties
                chosen += 1
        return chosen

    def _visit(self, depth: int) -> int:
        """Give the new states their branches and list their moves. Returns the best of them."""
        self._branches, self._spare_branches = self._spare_branches, self._branches
        self._ends, self._spare_ends = self._spare_ends, self._ends
        self._lengths, self._spare_lengths = self._spare_lengths, self._lengths
        needed = self._spare_ends[self._parents[self._count - 1]] + self._count
        if needed > len(self._branches):
            self._branches = ints(2 * needed)
        self._listed = leader = end = longest = checked = 0
        previous = -1
        for state in range(self._count):
            begin = end
            self._branches[end] = self._moves[state]
            end += 1
            # The parents that have no child leave their part of the tree to this branch.
            for parent in range(self._parents[state], previous, -1):
                stop = self._spare_ends[parent]
                for index in range(stop - self._spare_lengths[parent] + end - begin - 1, stop):
                    self._branches[end] = self._spare_branches[index]
                    end += 1
            previous = self._parents[state]
            self._ends[state], self._lengths[state] = end, end - begin
            self._follow(begin, end, depth)
            self._list_moves(state, self._moves[state])
            if self._listed > checked + _LISTED_BETWEEN_CHECKS:
                checked = self._listed
                self._limits.check()
            if state:
                longest = max(longest, end - begin)
            if self._hashes[state] == self._goal_hash:
                self._scores[state] = _LOWEST
            if self._scores[state] < self._scores[leader]:
                leader = state
        # What all the states share is never undone again, so the first branch drops it.
        self._ends[0] = self._lengths[0] = longest
        return leader

    def _follow(self, begin: int, end: int, depth: int) -> None:
        """Undo moves back to where a branch begins, and make its moves."""
        fork = depth - (end - begin)
        for step in range(self._depth - 1, fork - 1, -1):
            move = self._path[step]
            self._slide(move & _TARGET, move >> _SHIFT)
        for step in range(end - begin):
            move = self._branches[end - 1 - step]
            self._path[fork + step] = move
            self._slide(move >> _SHIFT, move & _TARGET)
        self._depth = depth

    def _slide(self, source: int, target: int) -> None:
        hole = self._at[target]
        self._at[target] = self._at[source]
        self._at[source] = hole
        self._holes[~hole] = source

    def _write_path(self, state: int, depth: int, path: Ints) -> None:
        """Write the moves of a state that not all of its layer share."""
        written = 0
        for each in range(state, -1, -1):
            begin = self._ends[each] - self._lengths[each]
            while written < self._lengths[each]:
                path[depth - 1 - written] = self._branches[begin + written]
                written += 1
