"""How each robot gets on, and so how much its delays count and whether it should back off."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.randomness import Random

STUCK = 10
"""A robot is stuck once it has been stalled for so many steps."""

# The weights of an idle robot, of one that has just set out, and of any.
_IDLE_WEIGHT, _WEIGHT, _HEAVIEST = 2, 16, 1 << 17
# Each step since it set out adds this, times the congestion and its luck. That is 1 over a random
# share, so that some robot is far heavier than those it faces. While it is stuck, it draws anew.
_WEIGHT_A_STEP, _BEST_LUCK, _STEPS_A_DRAW = 0.32, 1000, 30
# The share of steps that are lost at a congestion of 1, and how far one step moves its estimate.
_CONGESTED, _SHARE_A_STEP = 0.25, 0.05
# A gridlock passes far fewer robots than a thin stream does. So of those that are stuck only the
# luckiest keep trying: so many or this share of the fleet, and this share of the stuck.
_TRYING, _OF_THE_FLEET, _OF_THE_STUCK = 14, 0.1, 0.05


class Standings:
    """By robot, for the way to its stop.

    Attributes
    ----------
    to_go
        The cost that is left.
    stalled
        For how many steps of trying that has been no lower than ever.
    age
        The steps since it set out.
    backs_off
        Whether it is to behave as an idle robot for now. The oldest that is stuck never does.
    """

    def __init__(self, to_go: IntArray, vertices: int, rng: Random) -> None:
        room, self.to_go, self._rng = len(to_go), to_go, rng
        self.stalled, self.age, self._least = ints(3 * room).reshape(3, room)
        self.backs_off = np.zeros(room, np.bool_)
        self._luck, self._urgency = np.ones((2, room))
        self._lost_share = min(room / max(vertices, 1), _CONGESTED)  # A guess, to begin with.

    def set_out(self, robot: int, urgency: float) -> None:
        self.stalled[robot] = self.age[robot] = self.backs_off[robot] = 0
        self._urgency[robot] = urgency
        self._draw_luck(robot)

    def count_from(self, robot: int, cost: int) -> None:
        """It has a new route of that cost."""
        self.to_go[robot] = self._least[robot] = cost

    def note(self, costs: NDArray[np.int16], is_bound: NDArray[np.bool_]) -> None:
        """These are left after one more step."""
        gains = np.sign(self.to_go - costs)[is_bound & (self.to_go > 0)]
        lost = 1 - int(gains.sum()) / len(gains) if len(gains) else 0
        self._lost_share += _SHARE_A_STEP * (lost - self._lost_share)
        self.to_go[:] = costs
        self.stalled += ~self.backs_off
        self.stalled *= is_bound & (costs >= self._least) & (costs > 0)
        np.minimum(self._least, costs, out=self._least)
        self.age += is_bound
        self._choose_who_tries(np.flatnonzero(self.stalled >= STUCK))

    def congestion(self) -> float:
        """0 if no robot has lost a step of late, and 1 or more in a crowd."""
        return self._lost_share / _CONGESTED

    def weights(self, is_trying: NDArray[np.bool_]) -> IntArray:
        congestion = self.congestion()  # Where all flows, weights that differ only add delays.
        added = _WEIGHT_A_STEP * congestion * min(congestion, 1) * self._luck * self.age
        weights = np.minimum(self._urgency * (_WEIGHT + added), _HEAVIEST)
        return as_array(np.where(is_trying, weights, _IDLE_WEIGHT))

    def _choose_who_tries(self, stuck: NDArray[np.intp]) -> None:
        for robot in stuck[self.age[stuck] % _STEPS_A_DRAW == 0].tolist():
            self._draw_luck(robot)
        self.backs_off[:] = False
        trying = int(max(_TRYING, _OF_THE_FLEET * len(self.age)) + _OF_THE_STUCK * len(stuck))
        if len(stuck) > trying:
            self.backs_off[stuck[np.argsort(self._luck[stuck], kind="stable")[:-trying]]] = True
            self.backs_off[stuck[self.age[stuck].argmax()]] = False

    def _draw_luck(self, robot: int) -> None:
        self._luck[robot] = _BEST_LUCK / (1 + self._rng.below(_BEST_LUCK))
