"""Each solver alone, on an instance so small that `make test-uncompiled` can afford it too."""

import pytest

import pebblemotion as pm
from direct import solve_with
from pebblemotion.batch.task import Row

MAKESPAN = {"objective": "makespan"}
LIFT = pm.Board([(0, 1), (1, 2), (2, 3), (3, 4), (1, 5), (1, 6), (0, 7)], exclusive=[[2, 3]])
LANES = pm.Board([(4, 5)], one_way=[(0, 1), (1, 2), (2, 3), (3, 4), (4, 1), (2, 6)])
THETA = [(0, 2), (2, 3), (3, 4), (4, 1), (0, 5), (5, 6), (6, 7), (7, 1), (0, 8), (8, 9), (9, 1)]
# Between them, these give every row something to do.
SPECIMENS = [
    (pm.generate("grid", 3, pebbles=3), {}),
    (pm.generate("grid", 3, pebbles=3), MAKESPAN),
    (pm.generate("grid", 3, pebbles=4), MAKESPAN | {"unlabelled": True}),
    (pm.generate("puzzle", 3, walk=14), {}),
    (pm.generate("cycle", 7), {}),
    (pm.generate("tee", 5), MAKESPAN),
    (pm.generate("tree", 40, pebbles=8), {"theta": 20}),
    (pm.generate("grid", 3, pebbles=5, idle=3), {}),
    (pm.generate("grid", 3, pebbles=5, idle=3), MAKESPAN),
    (pm.generate("puzzle", 3, idle=7), {}),
    (pm.generate("grid", 4, pebbles=12, groups=3), {}),
    (pm.generate("grid", 3, height=2, rotation=True), {"rotation": True}),
    (pm.generate("grid", 3, height=2, rotation=True, groups=2), {"rotation": True}),
    (pm.generate("grid", 3, pebbles=3), {"rotation": True}),
    (pm.generate("streets", 4, pebbles=5), {}),
    (pm.generate("streets", 4, pebbles=5), {"unlabelled": True}),
    (pm.generate("loop", 8, pebbles=4), {}),
    (pm.Instance(LANES, [0, 3], [5, 6]), {}),
    (pm.Instance(LANES, [1, 3], [5, 2]), {}),
    (pm.Instance(LIFT, [4, 5], [5, 4]), {}),
    (pm.Instance(LIFT, [0, 7], [6, 7], pinned=[1]), {}),
    (pm.Instance([(0, 1), (2, 3)], [0, 2], [1, 3]), {}),
    (pm.Instance([(0, 1), (1, 2)], [0], [2]), {}),
    (pm.Instance(THETA, range(9), [1, 2, 0, *range(3, 9)]), {}),
    (pm.generate("comb", 3, length=3, pebbles=10, walk=30), {}),
]
TABLES = [rows for *_, rows in portfolios._PORTFOLIOS] + [*portfolios._IMPROVERS.values()]


@pytest.mark.parametrize("module", sorted({row.module for rows in TABLES for row in rows}))
def test_a_solver_runs_to_a_plan_that_the_verifier_accepts(module):
    answered = []
    solver = Row(module).solver

    def watched(problem, context):
        for answer in solver.run(problem, context):
            answered.append(answer)
            yield answer

    class Watched(Row):
        @property
        def solver(self):
            return solver._replace(run=watched)

    before = ["timed.sequential"] if solver.needs_plan else []
    for instance, options in SPECIMENS:
        try:
            solve_with([*before, Watched(module)], instance, method="bounded", **options)
        except pm.LimitReached:
            answered.clear()
        if answered:
            return
    pytest.fail("no specimen suits this solver")
