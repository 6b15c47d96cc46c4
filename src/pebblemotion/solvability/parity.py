"""The parity of a permutation, part by part."""

from pebblemotion.arrays import IntArray, Ints, as_array, ints


def exchanges(permutation: Ints) -> IntArray:
    """At the first point of each cycle, the exchanges that make that cycle; elsewhere 0."""
    counts: Ints = ints(len(permutation))
    seen: Ints = ints(len(permutation))
    for first in range(len(permutation)):
        if seen[first]:
            continue
        point = permutation[first]
        while point != first:
            seen[point] = 1
            counts[first] += 1
            point = permutation[point]
    return as_array(counts)
