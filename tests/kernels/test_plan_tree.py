import random
from itertools import count

import pytest

from kernels.sources import uncompiled
from pebblemotion.kernels import plan_tree


class Stack(uncompiled(plan_tree).PlanTree):
    """Its arrangement is the list of the moves that stand."""

    def __init__(self):
        super().__init__()
        self.made, self.calls = [], 0

    def make(self, source, target):
        self.made.append((source, target))
        self.calls += 1

    def take_back(self, source, target):
        assert self.made.pop() == (source, target)
        self.calls += 1


@pytest.mark.parametrize("seed", range(5))
def test_a_visit_changes_just_the_moves_in_which_two_plans_differ(seed):
    rng, tree, numbers = random.Random(seed), Stack(), count()
    for _ in range(2):
        plans = [[]]
        for _ in range(100):
            moves = [(next(numbers), next(numbers)) for _ in range(rng.randrange(4))]
            for source, target in moves:
                tree.moves.push(source)
                tree.moves.push(target)
            assert tree.branch() == len(plans)
            if rng.random() < 0.2:
                tree.drop_last()
            else:
                plans.append(plans[tree.current] + moves)
            node, before, tree.calls = rng.randrange(len(plans)), set(tree.made), 0
            tree.visit(node)
            assert (tree.made, tree.calls) == (plans[node], len(before ^ set(plans[node])))
        tree.visit(0)
        tree.restart()
