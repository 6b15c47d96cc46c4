import json

import numpy as np
import pytest

import pebblemotion as pm

EDGES = [((0, 0), "é"), ("é", 2), ("é", 3.5)]
INSTANCE = pm.Instance(EDGES, {7: (0, 0), "b": 2}, {7: 2, "b": (0, 0)})


@pytest.mark.parametrize("name", ["plan.json", "plan.npz"])
def test_instance_and_plan_round_trip(tmp_path, name):
    plan = pm.solve(INSTANCE)
    pm.save_instance(INSTANCE, tmp_path / "instance.json")
    pm.save_plan(plan, tmp_path / name)
    instance = pm.load(tmp_path / "instance.json")
    assert (instance.start, instance.goal) == (INSTANCE.start, INSTANCE.goal)
    assert list(pm.load_plan(tmp_path / name, instance)) == list(plan)


def test_an_npz_knows_its_instance(tmp_path):
    pm.save_plan(pm.solve(INSTANCE), tmp_path / "plan.npz")
    with pytest.raises(pm.InputError, match="saved for another"):
        pm.load_plan(tmp_path / "plan.npz", pm.Instance(EDGES, [2], [3.5]))


def test_newer_versions_say_so(tmp_path):
    (tmp_path / "new.json").write_text(json.dumps({"version": 99}))
    np.savez(tmp_path / "new.npz", version=99)
    for name in ("new.json", "new.npz"):
        with pytest.raises(pm.InputError, match="99 is newer"):
            pm.load_plan(tmp_path / name, INSTANCE)
    with pytest.raises(pm.InputError, match="99 is newer"):
        pm.load(tmp_path / "new.json")


def test_pickles_are_not_opened(tmp_path):
    np.savez(tmp_path / "plan.npz", moves=np.array([{}], object))
    with pytest.raises(pm.InputError, match="not a readable"):
        pm.load_plan(tmp_path / "plan.npz", INSTANCE)


def test_a_failed_save_keeps_the_old_file(tmp_path):
    path = tmp_path / "plan.json"
    path.write_text("old")
    odd = frozenset()
    with pytest.raises(pm.InputError, match="frozenset"):
        pm.save_plan(pm.Plan(pm.Instance([(odd, 1)], [odd], [1]), [[0, 1]]), path)
    assert [(each, each.read_text()) for each in tmp_path.iterdir()] == [(path, "old")]
