"""What is saved loads again whole, and a save that fails loses nothing."""

import json
import random
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.distances.octile import OctileDistances
from specimens import described

NAMES = ["", " ", "*", "null", "é\n", "any_of", 0, -7, 2.5, (1, 2), ("a", (None, 3)), ()]
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and /dev/stdout")


def random_instance(chance):
    def sometimes(value, otherwise):
        return value if chance.random() < 0.3 else otherwise

    vertices = chance.sample(NAMES, chance.randint(3, len(NAMES)))
    edges = [tuple(chance.sample(vertices, 2)) for _ in range(chance.randint(1, 12))]
    lanes = sometimes([tuple(chance.sample(vertices, 2)) for _ in range(3)], [])
    pebbles = chance.sample([None, *NAMES[:3], *NAMES[4:]], chance.randint(0, len(vertices) - 1))
    places = chance.sample(vertices, len(vertices))
    board = pm.Board(
        edges,
        vertices,
        sometimes({vertex: (chance.random(), 1) for vertex in vertices}, None),
        one_way=lanes,
        lengths=sometimes({edge: chance.random() for edge in edges + lanes}, None),
        exclusive=sometimes(chance.choice([[places[-2:]], {"lift": places[-2:], "": []}]), ()),
    )
    free = sometimes([pm.ANYWHERE, pm.AnyOf(vertices[:1]), pm.AnyOf(vertices[1:])], [])
    goals = [chance.choice([vertex, *free]) for vertex in vertices]
    start, goal = (dict(zip(pebbles, each, strict=False)) for each in (places, goals))
    return pm.Instance(board, start, goal, pinned=sometimes(pebbles[:1], ()))


def everything(board):
    arrays = [None if a is None else a.tolist() for a in (board.positions, board.structure.lengths)]
    return (
        list(board.vertices),
        list(board.edges()),
        list(board.one_way()),
        dict(board.exclusive),
        arrays,
    )


def test_our_json_keeps_everything_in_the_oldest_version(tmp_path):
    path, versions = tmp_path / "a.json", set()
    for seed in range(200):
        instance = random_instance(random.Random(seed))
        pm.save_instance(instance, path)
        again = pm.load(path)
        assert everything(again.board) == everything(instance.board), seed
        assert (described(again), again.pinned) == (described(instance), instance.pinned), seed
        assert again.fingerprint == instance.fingerprint
        document = json.loads(path.read_text())
        has_more = document.keys() & {"one_way", "lengths", "exclusive", "pinned"}
        assert document["version"] == (2 if has_more or not instance.goals.are_fixed else 1)
        versions.add(document["version"])
        pm.save_instance(instance.board, path)
        assert everything(pm.load_board(path)) == everything(instance.board), seed
    assert versions == {1, 2}


def test_a_large_group_names_its_set(tmp_path):
    board = pm.Board.from_grid(np.ones((30, 30)))
    instance = pm.Instance(board, board.vertices[:400], [pm.AnyOf(board.vertices[500:])] * 400)
    pm.save_instance(instance, tmp_path / "a.json")
    assert (tmp_path / "a.json").stat().st_size < 100_000
    assert pm.load(tmp_path / "a.json").fingerprint == instance.fingerprint


def test_a_grid_may_have_lanes(write):
    cells = [[0, 0], [1, 0], [2, 0]]
    document = {"grid": [3, 1], "vertices": cells, "edges": [cells[:2]], "one_way": [cells[1:]]}
    board = pm.load_board(write("a.json", json.dumps(document)))
    assert (board.grid.shape, list(board.one_way())) == ((1, 3), [((1, 0), (2, 0))])


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ('"one_way": [[1, 2],\n[3]]', r"line 3: edge \[3\] is not a pair"),
        ('"lengths": [[0, 1, -1]]', "line 2: the length of edge"),
        ('"lengths": [[0, 1]]', r"line 2: expected \[vertex, vertex, length\]"),
        ('"lengths": [[0, 1, 1],\n[0, 1, 2]]', "line 3: .* a second length"),
        ('"exclusive": {"lift": [0, 9]}', "line 2: exclusive group 'lift' has 9"),
        ('"oneway": [[0, 2]]', "line 2: unknown key 'oneway'; is it 'one_way'"),
        ('"start": {"a": 0}, "goal": {"a": {"any_of": []}}', "line 2: .* at least one"),
        ('"start": {"a": 0}, "goal": {}, "pinned": ["b"]', "line 2: there is no pebble 'b'"),
    ],
)
def test_an_error_in_version_2(write, more, message):
    with pytest.raises(pm.InputError, match=message):
        pm.load(write("a.json", f'{{"version": 2, "edges": [[0, 1]],\n{more}}}'))


def test_a_note_under_a_newer_key_stays_a_note(write, caplog):
    assert len(pm.load_board(write("a.json", '{"edges": [[0, 1]], "lengths": "in feet"}'))) == 2
    assert caplog.messages == ["the key 'lengths' is not read"]


def octile_graph(grid):
    graph = nx.Graph()
    for y, x in np.argwhere(grid).tolist():
        for dx, dy in ((0, 0), (1, 0), (0, 1), (1, 1), (-1, 1)):
            box = grid[y : y + dy + 1, max(min(x, x + dx), 0) : max(x, x + dx) + 1]
            if box.sum() == (abs(dx) + 1) * (dy + 1):
                graph.add_edge((x, y), (x + dx, y + dy), weight=np.hypot(dx, dy))
    return graph


@pytest.mark.parametrize("seed", range(10))
def test_a_scenario_loads_again_and_has_true_lengths(tmp_path, seed):
    chance = np.random.default_rng(seed)
    grid = chance.random((9, 12)) > 0.25
    board = pm.Board.from_grid(grid)
    start, goal = ([board.vertices[n] for n in chance.permutation(len(board))[:20]] for _ in "ab")
    instance = pm.Instance(board, start, goal)
    pm.save_instance(instance, tmp_path / "a.scen")
    assert described(pm.load(tmp_path / "a.scen")) == described(instance)
    true = dict(nx.all_pairs_dijkstra_path_length(octile_graph(grid)))
    lengths = np.loadtxt(tmp_path / "a.scen", skiprows=1, usecols=8)
    assert lengths == pytest.approx([true[s].get(g, 0) for s, g in zip(start, goal, strict=True)])


def test_lengths_end_with_the_effort():
    distances = OctileDistances(np.ones((1, 9), bool), 10)
    assert [distances.between(0, 0, 8, 0) for _ in range(2)] == [8, -1]


def test_a_scenario_says_what_it_cannot_hold(tmp_path):
    instance = pm.Instance(pm.Board.from_grid([[1, 1]]), [(0, 0)], [pm.ANYWHERE])
    with pytest.raises(pm.InputError, match="cannot hold idle pebbles"):
        pm.save_instance(instance, tmp_path / "a.scen")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["x" * 300 + ".json", "loop.json", "loop.json/a.scen", "\0.json"])
def test_a_path_that_cannot_be_is_bad_input(tmp_path, name):
    (tmp_path / "loop.json").symlink_to("loop.json")
    instance = pm.Instance(pm.Board.from_grid([[1, 1]]), [(0, 0)], [(1, 0)])
    with pytest.raises(pm.InputError, match="cannot write it"):
        pm.save_instance(instance, tmp_path / name)
    with pytest.raises(pm.InputError, match="cannot read it"):
        pm.load(tmp_path / name)


@posix
def test_a_scenario_that_does_not_fit_leaves_both_old_files(tmp_path):
    import resource

    old = pm.Instance(pm.Board.from_grid([[1, 1]]), [(0, 0)], [(1, 0)])
    pm.save_instance(old, tmp_path / "a.scen")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    board = pm.Board.from_grid(np.ones((8, 8)))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500, limits[1]))
    try:
        with pytest.raises(pm.InputError, match="cannot write it"):
            pm.save_instance(
                pm.Instance(board, board.vertices, board.vertices), tmp_path / "a.scen"
            )
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@posix
def test_a_log_is_appended_to_and_a_signal_leaves_no_draft(tmp_path):
    script = """import pathlib, signal
from pebblemotion.files import written_whole
with written_whole(pathlib.Path("/dev/stdout")) as file:
    file.write(b"new")
with written_whole(pathlib.Path("log")) as file:
    signal.raise_signal(signal.SIGTERM)"""
    log = tmp_path / "log"
    log.write_text("old ")
    with log.open("a") as stream:
        ended = subprocess.run(
            [sys.executable, "-c", script], cwd=tmp_path, stdout=stream, check=False
        )
    assert ended.returncode == -signal.SIGTERM
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(log, "old new")]


@pytest.mark.parametrize("far", [-3, 2**31, 2**70])
@pytest.mark.parametrize("is_listed", [False, True])
def test_cells_that_are_no_grid_keep_their_order(write, far, is_listed):
    edges = [((5, 0), (0, 5)), ((0, 5), (0, far)), ((far, 0), (5, 0))]
    vertices = [(9, 9), (far, 0), (0, far), (0, 5), (5, 0)] if is_listed else None
    board = pm.load_board(write("a.json", json.dumps({"edges": edges, "vertices": vertices})))
    assert everything(board) == everything(pm.Board(edges, vertices))
    with pytest.raises(pm.InputError, match=r"ends at \(0, 5\)"):
        pm.load_board(write("a.json", json.dumps({"edges": edges, "vertices": [(5, 0)]})))


@pytest.mark.parametrize(
    "edges", ["[[1,]2]", "[[1 2,3]]", "[[01,2]]", "[[1,2]3]", "[[1,2],]", "[[-,2]]"]
)
def test_numbered_edges_must_be_valid_json(write, edges):
    with pytest.raises(pm.InputError, match="line 2: not valid JSON"):
        pm.load_board(write("a.json", f'{{\n"edges": {edges}}}'))


def test_numbered_edges_keep_their_order_and_a_notes_edges_are_not_taken(write):
    edges = [[7, -1], [3, 7], [0, 3]]
    for document in ({"edges": edges}, {"old": {"edges": [[1, 2]]}, "edges": edges}):
        board = pm.load_board(write("a.json", json.dumps(document, indent=1)))
        assert everything(board) == everything(pm.Board(edges))
