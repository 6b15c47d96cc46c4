import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.viewer import notebook_html, save_page, save_svg


def pacing(moves):
    """A plan that only goes back and forth."""
    rows = np.tile(np.array([(0, 1), (1, 0)], np.int16), (moves // 2, 1))
    return pm.Plan(pm.Instance([(0, 1)], [0], [0]), rows)


@pytest.mark.parametrize(("save", "most"), [(save_page, 10_000_000), (save_svg, 20_000)])
def test_a_long_plan_is_refused_but_a_range_of_it_is_saved(tmp_path, save, most):
    plan, path = pacing(most + 2), tmp_path / "out"
    with pytest.raises(pm.LimitReached, match=f"at most {most:,} moves.*choose a range"):
        save(plan, path)
    assert not path.exists()
    save(plan, path, moves=(-100, None))
    assert path.stat().st_size < 60_000


def test_a_notebook_gets_the_beginning_of_a_long_plan_and_no_huge_board():
    assert "&quot;total&quot;:200002" in notebook_html(pacing(200_002))
    board = pm.Board.from_grid(np.ones((400, 400), bool))
    assert notebook_html(pm.Plan(pm.Instance(board, [], []), [])) is None


@pytest.mark.parametrize("moves", [(5, 5), (20, None), 3, (1.5, 2), "ab"])
def test_a_bad_range_is_refused(tmp_path, moves):
    with pytest.raises(pm.InputError, match="range"):
        save_page(pacing(10), tmp_path / "out", moves=moves)
