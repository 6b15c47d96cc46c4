"""The order in which ears get their pebbles: one ear at a time, or all at once in steps."""

import math

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.one_way.ear_attempts import EarParameters
from pebblemotion.solvers.construct.one_way.ear_filling import EarFilling
from pebblemotion.solvers.construct.one_way.lane_pusher import random_prices

# So many failures with no ear finished between them end an attempt.
_FAILURES = 12


def ear_by_ear(filling: EarFilling, parameters: EarParameters, rng: Random) -> None:
    """Fill the outermost ear, or after a failure any that is ready."""
    pusher, failures = filling.pusher, 0
    while filling.ready and failures < _FAILURES:
        pusher.state.limits.check()
        number = rng.choice(list(filling.ready)) if failures % 2 else max(filling.ready)
        if _fill_cheaply(filling, number, parameters.trials, rng):
            failures = 0
        else:
            failures += 1
            pusher.set_prices(random_prices(rng))
            for vertex in filling.ears[number]:  # So as not to meet the same position again.
                pusher.vacate(vertex)


def in_steps(filling: EarFilling, parameters: EarParameters, rng: Random) -> None:
    """In each step every ready ear draws its pebble nearer, and the rest drift to their goals."""
    pusher, state = filling.pusher, filling.pusher.state
    rank = np.zeros(state.graph.size)
    for number, ear in enumerate(filling.ears):
        rank[ear] = number + np.arange(len(ear)) / len(ear)
    pebbles = as_array(np.argsort(-rank[as_array(pusher.goal)], kind="stable"))
    patience, waited = state.graph.size, 0
    while filling.ready and waited < patience:
        state.limits.check()
        pusher.busy.clear()
        waited += 1
        for turn, number in enumerate(sorted(filling.ready, reverse=True)):
            entrance, pebble = filling.ears[number][0], filling.next_pebble(number)
            is_held = pebble is not None and not pusher.step(pebble, entrance)
            # Nothing has moved yet when the first is held, so it needs holes brought round.
            if pebble is not None and is_held and not (turn or pusher.carry(pebble, entrance)):
                waited = patience
                break
            if pebble is not None and state.where[pebble] == entrance:
                filling.admit(number)
                waited = 0
            if filling.next_pebble(number) is None:
                filling.finish(number)
        pusher.drift(pebbles, parameters.drift)
    pusher.busy.clear()
    for number in filling.ready:
        filling.reopen(number)
    ear_by_ear(filling, parameters, rng)


def _fill_cheaply(filling: EarFilling, number: int, trials: int, rng: Random) -> bool:
    """Try several prices, and keep the moves that waste least."""
    pusher, state, log = filling.pusher, filling.pusher.state, filling.pusher.state.log
    mark, least, best = log.size, math.inf, None
    for trial in range(trials):
        if trial:
            pusher.set_prices(random_prices(rng))
        if filling.fill(number) and (waste := log.size - mark - pusher.progress(mark)) < least:
            if not waste or trial == trials - 1:
                return filling.finish(number)
            least, best = waste, [(log.source(i), log.target(i)) for i in range(mark, log.size)]
        filling.reopen(number)
        state.rewind(mark)
    if best is None:
        return False
    state.play(np.array(best))
    return filling.next_pebble(number) is None and filling.finish(number)
