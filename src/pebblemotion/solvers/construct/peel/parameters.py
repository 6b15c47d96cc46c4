"""The choices that make one peeling differ from another, and the order they are tried in."""

from typing import NamedTuple

from pebblemotion.randomness import Random


class PeelParameters(NamedTuple):
    """Prices are in sixteenths of a move. The defaults did best on generated boards."""

    backwards: bool = False
    """Solve from the goal to the start, and reverse the result."""
    root: int = 0
    """Peel towards this hub, counted outwards from the central one."""
    keep_holes: bool = True
    """Keep every hole in play to the end, instead of leaving each where the goal has it."""
    drift: int = 14
    """What a push gains or loses in price by going towards its pebble's goal or away."""
    spare: int = 64
    """The price of filling a hole that the carried pebble is yet to pass."""
    near: int = 6
    """In choosing the next pebble, the weight of its distance from the last one finished, ..."""
    far: int = 5
    """... of its distance from its goal, ..."""
    deep: int = 16
    """... and, in its favour, of its goal's distance from the root."""
    lookahead: int = 1
    """How many of the best candidates are carried on trial before one is chosen."""
    lookahead_drift: int = 32
    """The drift at which those trials are priced."""
    seed: int = 0


def parameters_for(attempt: int, crowded: bool, rng: Random) -> PeelParameters:
    """The likeliest, then those with trials from each end, and then random variations."""
    usual = PeelParameters(keep_holes=crowded, seed=rng.below(1 << 30))
    if attempt > 2:
        return random_parameters(crowded, usual.seed)
    return usual._replace(backwards=attempt == 1, drift=13, lookahead=4) if attempt else usual


def random_parameters(crowded: bool, seed: int) -> PeelParameters:
    """Parameters from the ranges that do well somewhere."""
    rng = Random(seed)
    return PeelParameters(
        backwards=rng.uniform() < 0.5,
        root=rng.choice([0, rng.below(3), rng.below(12)]),
        keep_holes=crowded != (rng.uniform() < 0.05),
        drift=rng.between(10, 15),
        spare=rng.choice([32, 64, 128]),
        near=rng.between(2, 12),
        far=rng.between(0, 8),
        deep=rng.choice([8, 16, 16, 32]),
        lookahead=rng.choice([1, 3, 4, 6]),
        lookahead_drift=rng.choice([16, 32, 96]),
        seed=seed,
    )
