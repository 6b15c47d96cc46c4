"""Any arrangement of a rectangular grid in a number of steps linear in its sides.

The grid is cut into *bands* of two rows, or three, and likewise of columns. Tokens move along the
row bands until every column band has its share for each row band, then along the column bands
into their row bands, and along those to their goals.

The three passes are the Rubik table of Guo and Yu, "Sub-1.5 Time-Optimal Multi-Robot Path Planning
on Grids in Polynomial Time". Their factor of 1.5 is for random instances on boards up to a third
full, and is not claimed here.
"""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.kernels.state import State, empty_vertices
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.rotation.rectangle import coordinates, rectangle
from pebblemotion.solvers.construct.rotation.strips import StripSort
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.solvers.goal_choice import assignment

# Up to this many holes get their goals by an exact assignment, which takes cubic time.
_MOST_ASSIGNED_HOLES = 1000
_WORK_A_MOVE = 100


def attempt(problem: Problem, context: Context) -> Solution:
    table = rectangle(problem.graph)
    assert table is not None, "the solver is listed as one for rectangles"
    # Two of the three passes go along the rows, so those are the shorter side if they can be.
    table = table.T if len(table) > 2 else table
    state = State(problem.rules, problem.start, context.limits)
    _route(_with_tokens(problem, state, table), table, context.limits)
    state.limits.spend(_WORK_A_MOVE * state.log.size)
    return Solution.logged(state, problem)


def _with_tokens(problem: Problem, state: State, table: IntArray) -> TokenMover:
    mover, (y, x) = TokenMover(state), coordinates(table)
    holes, ends = (empty_vertices(table.size, each) for each in (problem.start, problem.goal))
    if len(holes) <= _MOST_ASSIGNED_HOLES:
        costs = (x[holes, None] - x[ends]) ** 2 + (y[holes, None] - y[ends]) ** 2
        ends = ends[assignment(costs)[1]]
    token = as_array(mover.token)
    token[problem.start], token[holes] = problem.goal, ends
    as_array(mover.place)[token] = np.arange(table.size)
    return mover


def _route(mover: TokenMover, table: IntArray, limits: Limits) -> None:
    (y, x), (height, width) = coordinates(table), table.shape
    if height > 3:
        row_band = _bands(height)
        column = _spread(as_array(mover.token)[table], row_band[y], limits)
        for cells, key in ((table, _bands(width)[column]), (table.T, row_band[y])):
            for strips in _strips(cells):
                StripSort(mover, strips, key).into_blocks()
    for strips in _strips(table):
        sort = StripSort(mover, strips, x * height + y)
        sort.into_blocks()
        sort.into_cells()


def _spread(tokens: IntArray, goal_band: NDArray[np.intp], limits: Limits) -> NDArray[np.intp]:
    """A column for each token, near its own, such that each column suits the row bands exactly.

    Column by column, every row gives one token and every row of the goal takes one. Each row has
    as many left as each wants, so by Hall's theorem the matching exists.
    """
    height, width = tokens.shape
    band = _bands(height)
    first_row, rows = band.searchsorted(band), np.bincount(band)[band]
    y, x = np.divmod(np.arange(tokens.size), width)
    order = np.lexsort((x, goal_band[tokens.ravel()], band[y]))
    left, y, x = tokens.ravel()[order], y[order], x[order]
    columns = np.empty(tokens.size, np.intp)
    for column in range(width):
        limits.check()
        # Within a band, rows are alike. Dealing its tokens out in turn gives each a good choice.
        row = first_row[y] + np.arange(len(left)) % rows[y]
        leftmost = np.full((height, band[-1] + 1), -1)
        np.maximum.at(leftmost, (row, goal_band[left]), len(left) - 1 - np.arange(len(left)))
        offered = np.where(leftmost < 0, -1, len(left) - 1 - leftmost)[:, band]
        costs = np.where(offered < 0, np.inf, (x[offered] - column).astype(np.int64) ** 3)
        taken = offered[assignment(costs)]
        columns[left[taken]] = column
        left, y, x = (np.delete(each, taken) for each in (left, y, x))
    return columns


def _bands(rows: int) -> NDArray[np.intp]:
    """The band of each row. An odd row out joins the last."""
    return np.minimum(np.arange(rows) // 2, rows // 2 - 1)


def _strips(table: IntArray) -> list[IntArray]:
    """The bands of two rows and the one of three, as `StripSort` takes them."""
    height, width = table.shape
    paired = height - 3 * (height % 2)
    both = (table[:paired].reshape(-1, 2, width), table[paired:].reshape(-1, 3, width))
    return [strips.transpose(0, 2, 1) for strips in both if len(strips)]
