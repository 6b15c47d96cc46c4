"""Every plan writer through its reader, other solvers' files, and damaged ones."""

import csv
import json
import random
import zipfile
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.formats.plans.load_save import FORMATS, is_timed
from wandering import wander

TEE = pm.Instance(pm.Board.from_grid([[1, 1, 1], [0, 1, 0]]), [(0, 0), (2, 0)], [(2, 0), (0, 0)])
STEPS = "0:(0,0),(2,0),\n1:(1,0),(2,0),\n2:(1,1),(1,0),\n3:(1,0),(0,0),\n4:(2,0),(0,0),\n"
TIMED_PATHS = (
    "Agent 0:(0,0,0)->(0,1,1)->(1,1,2)->(0,1,5)->(0,2,6)->\nAgent 1:(0,2,0)->(0,1,2)->(0,0,3)\n"
)
TRACKER = 'agents,flip_up_down,solution_plan\n1,false,2r\n2,false,"rd2wur\nw2l"\n'
ODD_NAMES = ["", None, "=1+1", 'a,"b"', "x\ny", " pad ", "007", -3, ("a", 1), "#é"]


@pytest.fixture
def tee(tmp_path):
    pm.save_instance(TEE, tmp_path / "tee.scen")
    return tmp_path / "tee.scen"


def written(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    return tmp_path / name


def save(plan, path, format):
    pm.save_plan(plan, path, format, scenario="tee-even-1" if format == "tracker" else None)


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "tracker"])
def test_any_plan_comes_back(format, tmp_path):
    path, rotating = tmp_path / "plan", 0
    for seed in range(20):
        is_grid = format in ("txt", "paths") or seed % 2
        plan = wander(seed, name=lambda v: divmod(v, 3)) if is_grid else oddly_named(seed)
        pm.save_plan(plan, path, format)
        back = pm.load_plan(path, plan.instance, format, rotation=is_timed(path, format))
        pm.verify(plan.instance, back)
        rotating += back.rotates
        for pebble in plan.instance.pebbles:
            assert back.schedule().path(pebble) == plan.schedule().path(pebble)
    assert rotating


def oddly_named(seed):
    plan = wander(seed, free=False, groups=False)
    old, names = plan.instance, random.Random(seed).sample(ODD_NAMES, len(ODD_NAMES))
    edges = [(names[u], names[v]) for u, v in old.board.edges()]
    board = pm.Board(edges, [names[vertex] for vertex in old.board.vertices])
    start, goal = (
        {name: names[vertex] for name, vertex in zip(names, ends.values(), strict=False)}
        for ends in (old.start, old.goal)
    )
    return pm.Plan(pm.Instance(board, start, goal), plan.moves, rotation=True)


def test_only_a_plan_that_rotates_needs_version_2(tmp_path):
    triangle = pm.Instance(nx.cycle_graph(3), [0, 1, 2], [1, 2, 0])
    for moves, version in [([], 1), ([(0, 1), (2, 0), (1, 2)], 2)]:
        for name in ("plan.json", "plan.npz"):
            pm.save_plan(pm.Plan(triangle, moves, rotation=True), tmp_path / name)
        assert json.loads((tmp_path / "plan.json").read_text())["version"] == version
        with np.load(tmp_path / "plan.npz") as archive:
            assert archive["version"] == version


@pytest.mark.parametrize("format", FORMATS)
def test_a_timed_plan_is_saved_with_its_own_steps(format, tmp_path):
    path = tmp_path / "plan"
    save(pm.load_timed_plan(written(tmp_path, "a.paths", TIMED_PATHS), TEE), path, format)
    pm.verify(TEE, pm.load_plan(path, TEE, format))
    if is_timed(path, format):
        back = pm.load_timed_plan(path, TEE, format)
        assert (back.makespan, back.sum_of_costs) == (6, 9)


@pytest.mark.parametrize(
    ("name", "text", "makespan"),
    [
        ("tswap.txt", f"internal_info=\nelapsed_assignment:17\nsolution=\n{STEPS}", 4),
        ("timed.paths", TIMED_PATHS, 6),
        ("tracker.csv", TRACKER, 6),
        ("download.csv", 'agents,solution_plan\n2,"rudr\nwll"\n', 4),
        ("submission.csv", 'agents,solution_plan,flip_up_down\n2,"rdur\nwll",\n', 4),
        ("all.csv", 'type_id,agents,solution_plan\n1,2,"r\nw"\n2,2,"rudr\nwll"\n3,2,null\n', 4),
        ("flipped.csv", 'agents,solution_plan,flip_up_down\n2,"rudr\nwll",TRUE\n', 4),
    ],
)
def test_other_solvers_files(name, text, makespan, tmp_path):
    timed = pm.load_timed_plan(written(tmp_path, name, text), TEE)
    pm.verify(TEE, timed)
    assert timed.makespan == makespan


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("cut.paths", "Agent 0: (0,0)->(0,1)->(0,", "is not a path"),
        ("cut.txt", "0:(0,0),(2,0),\n1:(1,0),(2,", "is not a step"),
        ("mixed.paths", "Agent 0: (0,0,0)->(0,1)->", "every cell needs one"),
        ("twice.csv", TRACKER + "2,false,r\n", "lines 3 and 5 both"),
        ("unsolved.csv", "agents,solution_plan\n2,\n", "has no solution_plan"),
        ("uncounted.csv", TRACKER + "n/a,false,r\n", "line 5: agents is 'n/a'"),
        ("astray.csv", "type_id,solution_plan\n1,r\n2,d\n", "none of the 2 plans"),
        ("tracker.yaml", "agents: 2\nsolution_plan: [rdur, wll]", "a MAPF Tracker plan"),
        ("others.csv", "agents,solution_plan\n1,r\n", "give --agents"),
        ("vast.csv", "agents,solution_plan\n2,999999999r\n", "more than"),
    ],
)
def test_a_doubtful_file_is_refused(name, text, words, tmp_path):
    with pytest.raises(pm.InputError, match=words):
        pm.load_timed_plan(written(tmp_path, name, text), TEE)


def test_a_trackers_flag_outranks_what_would_fit(cli, tee, tmp_path):
    path = written(tmp_path, "a.csv", 'solution_plan,flip_up_down\n"rudr\nwll",false\n')
    assert cli("verify", tee, path)[0] == 1


@pytest.mark.parametrize("instance", ["tee.scen", "tee.map"])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"orderId": "a", "sequenceId": 0}', "VDA 5050"),
        ('[{"agents": 2, "solution_plan": "r"}]', "MAPF Tracker"),
    ],
)
def test_a_plan_that_we_do_not_read_is_named(cli, tee, tmp_path, instance, text, words):
    status, _, err = cli("verify", tmp_path / instance, written(tmp_path, "plan.json", text))
    assert (status, words in err) == (2, True)


def test_on_a_map_alone_a_file_is_held_to_its_own_goals(cli, tee, tmp_path):
    for goals, status, words in [
        ("(2,0),(0,0),", 0, "taken from its header"),
        ("(2,0),(1,1),", 1, "not on its goal (1, 1)."),
        ("(0,0),(2,0),", 1, "valid with --unlabelled"),
        ("(0,0),", 2, "line 1: goals="),
    ]:
        path = written(tmp_path, "plan.txt", f"goals={goals}\n{STEPS}")
        found, out, err = cli("verify", tee.with_suffix(".map"), path)
        assert (found, words in out + err) == (status, True)


def test_exchanged_axes_are_pointed_out(cli, tee, tmp_path):
    text = "Agent 0: (0,0)->(1,0)->(1,1)->(1,0)->(2,0)\nAgent 1: (2,0)->(2,0)->(1,0)->(0,0)\n"
    status, out, _ = cli("verify", tee, written(tmp_path, "plan.paths", text))
    assert (status, "valid with the axes exchanged" in out) == (1, True)


def test_the_plan_alone_goes_to_standard_output(cli, tee, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = cli("solve", tee, "-o", "-", "--format", "csv", "--json")
    assert (status, json.loads(err)["moves"], len(out.splitlines())) == (0, 6, 7)
    pm.verify(TEE, json.loads(cli("solve", tee, "-o", "-")[1])["moves"])
    assert not (tmp_path / "-").exists()


def test_a_speed_times_the_summary_and_the_table(cli, tmp_path):
    board = pm.Board([("a", "b"), ("b", "c")], lengths={("a", "b"): 3, ("b", "c"): 1.5})
    pm.save_instance(pm.Instance(board, ["a"], ["c"]), tee := tmp_path / "lane.json")
    arguments = ["solve", tee, "--speed", 2, "-o", tmp_path / "plan.csv"]
    fields = json.loads(cli(*arguments, "--json")[1])
    assert (fields["distance"], fields["distance_lower_bound"], fields["duration"]) == (
        4.5,
        4.5,
        2.25,
    )
    rows = csv.DictReader((tmp_path / "plan.csv").read_text().splitlines())
    seconds = [(row["start_seconds"], row["end_seconds"]) for row in rows]
    assert seconds == [("0.0", "1.5"), ("1.5", "2.25")]
    out = cli(*arguments)[1]
    assert "Solved 1 pebble on" in out
    assert "4.50   lower bound 4.50, optimal" in out
    assert cli("solve", tee, "--speed", 0)[0] == 2


def test_the_precedence_table_holds_every_wait_and_rotation(tmp_path):
    for seed in range(20):
        plan = wander(seed)
        pm.save_plan(plan, tmp_path / "plan.csv", "precedence")
        rows = list(csv.DictReader((tmp_path / "plan.csv").read_text().splitlines()))
        waits = [[int(row[key] or -1) for key in row if key.startswith("after_")] for row in rows]
        assert waits == plan.precedence().waits_for.tolist()
        firsts = [first for first, end in plan.rotations.tolist() for _ in range(first, end)]
        assert [int(row["rotation"]) for row in rows if row.get("rotation")] == firsts


def test_numbers_on_a_roadmap_stay_numbers(tmp_path):
    pm.save_plan(pm.Plan(pm.Instance([("0", "01")], ["0"], ["01"]), [(0, 1)]), tmp_path / "a.yaml")
    assert '{v: 0, t: 0}\n    - {v: "01", t: 1}' in (tmp_path / "a.yaml").read_text()


@pytest.mark.parametrize("member", [b"", b"\x93NUMPY\x01\x00\x06\x00{'a':(", b"\x93NUMPY\x09\x00"])
def test_an_odd_archive_is_bad_input(member, tmp_path):
    with zipfile.ZipFile(tmp_path / "odd.npz", "w") as archive:
        archive.writestr("moves.npy", member)
    with pytest.raises(pm.InputError):
        pm.load_plan(tmp_path / "odd.npz", TEE)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        *((format, None) for format in FORMATS),
        ("txt", f"solved=1\nstarts=(0,0),(2,0),\ngoals=(2,0),(0,0),\n{STEPS}"),
        ("paths", TIMED_PATHS),
        ("csv", TRACKER),
    ],
)
def test_a_damaged_file_gives_a_plan_or_a_clear_error(format, text, tmp_path):
    rng, path, refused = random.Random(0), tmp_path / "plan", 0
    save(pm.load_plan(written(tmp_path, "plan.txt", STEPS), TEE), path, format)
    whole = text.encode() if text else path.read_bytes()
    scraps = [b"", b"", b"9" * 12, b"null", *(bytes([byte]) for byte in b'-0129,:"()[]{}\n \0\xff')]
    for _ in range(120):
        data = bytearray(whole)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data[at : at + rng.choice([0, 1, 1, 7])] = rng.choice(scraps)
        path.write_bytes(data)
        refused += 1
        with suppress(pm.InputError, pm.InvalidPlan):
            if is_timed(path, format) and rng.random() < 0.5:
                plan = pm.load_timed_plan(path, TEE.board, format)
            else:
                plan = pm.load_plan(path, TEE, format)
            pm.verify(plan.instance, plan)
            refused -= 1
    assert refused > 60
