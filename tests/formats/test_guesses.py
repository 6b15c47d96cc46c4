"""Files that can be read in more than one way, and formats that we only name."""

import networkx as nx
import pytest

import pebblemotion as pm
from specimens import EDGES, MAP, TEE, described

STAR = [(1, 2), (2, 3), (2, 4)]
TILES = "2 3 6\n1 0 5\n4 7 8"
NUMBERS_ON_IDS = "graph [ {} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]".format(
    " ".join(f'node [ id {n} name "{n + 1}" ]' for n in range(3))
)
DRAWN = """<graphml><key id="k" for="port"><default><x:Static/></default></key><graph>
<node id="g"><graph>
<node id="n0"><data key="d"><y:Geometry x="0" y="0" width="2" height="2"/>
 <y:NodeLabel>Dock<y:LabelModel/></y:NodeLabel></data></node>
</graph></node>
<node id="n1"><port name="p"/><data key="d"><y:Geometry x="4" y="0" width="2" height="2"/>
 <y:NodeLabel>Bay</y:NodeLabel></data></node>
<edge source="n0" target="n1"/></graph></graphml>"""


@pytest.mark.parametrize(
    ("text", "edges", "said"),
    [
        ("From Node,To Node\n1,2\n2,3\n2,4", STAR, ""),
        ("von;nach\n1;2\n2;3\n2;4", STAR, "is read as a header"),
        ("3\n1 2\n2 3\n2 4", STAR, "is read as a header"),
        ("4 3\n1 2 9\n2 3 9\n2 4 9", STAR, "is read as a header"),
        ("source,target\n1,2\n2.0,3\n2E+00,4", STAR, "read as one vertex"),
        ("1 2 4\n2 3 4\n2 4 1", STAR, "weight is read as its length"),
        ("1 2 0,5\n2 3 1,5\n2 4 2,5", STAR, "weight is read as its length"),
        ("1 2 {'a': {'length': 2}}\n2 3 {}\n2 4 {} # }", STAR, "attribute 'a' is not read"),
        ("My floor\nsource,target,colour\n1,2\n2,3\n2,4", STAR, "'My floor' is not read"),
        ("start end\nend dock", [("start", "end"), ("end", "dock")], ""),
        ("x y\na b\nb c", [("x", "y"), ("a", "b"), ("b", "c")], "give --header"),
        ("2 2.0\n2.0 2.1", [("2", "2.0"), ("2.0", "2.1")], "look alike"),
        ("a,Bay # 1\na,Bay # 2", [("a", "Bay # 1"), ("a", "Bay # 2")], "no comments inside"),
        ("1;2\n2;1.000", [("1", "2"), ("2", "1.000")], ""),
        ("1;2;1,200", [(1, 2)], "'1,200' is read as a decimal point"),
        ("1;2;1.200\n2;3;0,5\n2;4;1", STAR, "'1.200' is read as a decimal point"),
        ("1.0,2.0\n2.0,3.0", [("1.0", "2.0"), ("2.0", "3.0")], "named by text"),
        ("a b\nb. c", [("a", "b"), ("b.", "c")], "look alike"),
        ("1,2\n#N/A,2", [(1, 2)], "is read as a comment"),
        ("a,#3\n#3,b", [("a", "#3"), ("#3", "b")], "is read as an edge"),
        ("0,0 0,1\n0,1 5,5", [("0,0", "0,1"), ("0,1", "5,5")], ""),
    ],
)
def test_an_edge_list(write, caplog, text, edges, said):
    assert list(pm.load_board(write("a.txt", text)).edges()) == edges
    assert said in caplog.text if said else not caplog.text


def test_a_line_of_counts_is_the_users_choice(write, caplog):
    path = write("a.edges", "4 3\n1 2\n2 3\n2 4")
    assert list(pm.load_board(path, header=True).edges()) == STAR
    assert (len(list(pm.load_board(path, header=False).edges())), caplog.text) == (4, "")
    assert len(list(pm.load_board(path).edges())) == 4
    assert "give --header" in caplog.text


@pytest.mark.parametrize(
    ("header", "said"),
    [
        ("Robot ID,start_node,Goal position", []),
        ("vehicle,origin,destination,via,load", ["the columns 'via', 'load' are not read"]),
    ],
)
def test_a_tables_headings(write, caplog, header, said):
    instance = pm.load(write("a.csv", f"{header}\n7,west,east"), board=write("a.edges", EDGES))
    assert (described(instance)[1], caplog.messages) == ([("7", "west", "east")], said)


@pytest.mark.parametrize(
    ("board", "row", "names", "start", "goal", "is_in_doubt"),
    [
        (DRAWN, "n0,n1", None, "n0", "n1", False),
        (DRAWN, "Dock,Bay", None, "Dock", "Bay", False),
        (DRAWN, "Dock,n1", None, "n0", "n1", False),
        (NUMBERS_ON_IDS, "1,2", None, "1", "2", True),
        (NUMBERS_ON_IDS, "1,2", "ids", 1, 2, False),
        (NUMBERS_ON_IDS, "0,2", None, 0, 2, False),
    ],
    ids=lambda value: str(value)[:9],
)
def test_ids_and_labels(write, caplog, board, row, names, start, goal, is_in_doubt):
    instance = pm.load(write("a.csv", f"start,goal\n{row}"), board=write("b", board), names=names)
    assert described(instance)[1] == [(0, start, goal)]
    assert ("--names" in caplog.text) == is_in_doubt


def test_a_group_is_no_vertex_and_a_node_lies_at_its_centre(write):
    assert pm.load_board(write("a.graphml", DRAWN)).positions.tolist() == [[1, 1], [5, 1]]


def test_labels_that_repeat_leave_the_ids(write, caplog):
    path = write("a.gml", 'graph [ node [ id 0 label "x" dwell-time 1 ] node [ id 1 label "x" ] ]')
    assert list(pm.load_board(path).vertices) == [0, 1]
    assert "'x' labels two nodes" in caplog.text
    assert "'dwell-time' is not read" in caplog.text
    with pytest.raises(pm.InputError, match="labels cannot name"):
        pm.load_board(path, names="labels")


@pytest.mark.parametrize(
    "text",
    [
        TILES.replace("\n", " "),
        f"3\n{TILES}",
        "3 3\n" + TILES.replace("\n", " "),
        "[[2, 3, 6], [1, 0, 5], [4, 7, 8]]",
        "[[2 3 6]\n [1 0 5]\n [4 7 8]]",
        "[2, 3, 6, 1, 0, 5, 4, 7, 8]",
        "start = [\n [2, 3, 6],\n [1, None, 5],\n [4, 7, 8],\n]\ngoal = ((1,2,3),(4,5,6),(7,8,0))",
        'sep=,\n"2","3","6"\n"1","","5"\n"4","7","8"',
        "2.0 3.0 6.0\n1.0 0.0 5.0\n4.0 7.0 8E+00",
        "2;3;6;\n1;;5;\n4;7;8;",
        "236\n105\n478",
        "3\n236\n1_5\n478",
        "236105478",
        "236\n1.5\n478\ngoal\n123\n456\n78.",
        TILES.replace("\n", " ") + "\n1 2 3 4 5 6 7 8 0",
    ],
)
def test_a_puzzle_as_people_paste_it(write, text):
    assert described(pm.load(write("a.txt", text))) == described(pm.load(write("a.txt", TILES)))


@pytest.mark.parametrize(
    ("text", "plain", "said"),
    [
        ("236\n1x5\n478", TILES, "'x' is read as the blank"),
        ("2 3 6 1 - 5 4 7 8", TILES, "'-' is read as the blank"),
        ("1234\n5678\n9B0A", "1 2 3 4\n5 6 7 8\n9 11 0 10", "from 'A' on are read as the tiles"),
    ],
)
def test_a_puzzle_without_a_goal_has_numbers_for_its_signs(write, text, plain, said):
    instance = pm.load(write("a.puzzle", text))
    assert described(instance) == described(pm.load(write("a.puzzle", plain)))
    assert said in " ".join(instance.notes)


def test_a_column_of_long_names_is_not_split(write):
    assert pm.load(write("a.puzzle", "10\n_\n20\ngoal\n10\n20\n_")).board.grid.shape == (3, 1)


@pytest.mark.parametrize(
    "text",
    [
        "2 3\n. . .\n@ . @\n1\n0 2 1 1\n",
        "2 3\n...\n@.@\n1\n0 2 1 1",
        "2 3\n. . .\n# . #\n1\n0 2 1 1",
        "# a tee\n2,3\n...\n@.@\n1\n0,2,1,1",
        "2\t3\n\n. . . \nT . T \n\n1\n0\t2\t1\t1\n",
    ],
)
def test_an_instance_of_a_course_has_its_rows_first(write, text):
    assert described(pm.load(write("a.txt", text))) == (TEE, [(0, (2, 0), (1, 1))])


def test_a_size_keeps_a_corridor(write):
    assert pm.load(write("a.txt", "1 9\n1 2 3 4 0 5 6 7 8")).board.grid.shape == (1, 9)


@pytest.mark.parametrize(
    "rows", ["0 1\n2 3", "0 2\n1 3", "1 0\n3 2", "1 2 3\n5 4 0", "1 2 0\n3 4 5", "2 1\n0 3\n4 5"]
)
def test_the_note_on_the_usual_order_agrees_with_the_verdict(write, caplog, rows):
    instance = pm.load(write("a.puzzle", rows))
    assert bool(pm.decide(instance)) != ("blank last" in caplog.text)
    blank_first = pm.Instance(
        instance.board, instance.start, {n: instance.board.vertices[n] for n in instance.pebbles}
    )
    if caplog.text:
        assert bool(pm.decide(blank_first)) == ("first can be" in caplog.text)


@pytest.mark.parametrize(
    ("text", "passable"),
    [
        ("height 2\nwidth 3\nmap\n...\n#.#", None),
        ("# a tee\nheight 2\nwidth 3\nmap\n###\n...\n@.@", None),
        ("# a tee\n...\n#.#", None),
        (". . .\n# . #", None),
        ("2,3\n1\n2\n50\nr.r\n@e@", None),
        ("0,0,0\n1,0,1", "0"),
        ("111\n010", "1"),
    ],
)
def test_a_map_as_people_draw_it(write, text, passable):
    assert list(pm.load_board(write("a.txt", text), passable=passable).edges()) == TEE


def test_an_instance_of_pibt(write):
    write("tee.map", MAP)
    text = "map_file=tee.map\nagents=1\nrandom_problem=0\n2,0,1,1\n0,0,1,0"
    assert described(pm.load(write("a.txt", text))) == (TEE, [(0, (2, 0), (1, 1))])
    with pytest.raises(pm.InputError, match="without pebbles"):
        pm.load(write("a.txt", text.replace("problem=0", "problem=1")))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.txt", "0 0 1\n1 0 1", "--passable 0 or --passable 1"),
        ("a.gv", "// lanes\ndigraph {\n a -> b\n}", "Graphviz DOT"),
        ("a.xml", '<root>\n<agent start_id="1" goal_id="2"/></root>', "Continuous-CBS"),
        ("a.json", '{"teamSize": 1, "actualPaths": ["F,C"]}', "League of Robot Runners"),
        ("a.json", '{"format_version": "0.1", "levels": {"4": {"anchors": {}}}}', "site editor"),
        ("a.json", '{"actionModel": "MAPF_T", "teamSize": 2, "start": []}', "a result of the"),
        ("a.yaml", "- {agents: 1, solution_plan: rd}", "MAPF Tracker"),
        ("a.json", '{"orderId": "o", "nodes": [{"sequenceId": 0}], "edges": [{}]}', "VDA 5050"),
        ("a.yaml", "rmf_fleet:\n  name: tugs", "settings of an Open-RMF fleet"),
        ("a.json", '{"tables": 1, "chairs": 4}', "JSON with the keys 'tables', 'chairs'"),
        ("a.csv", "agents,solution_plan\n1,rd", "a plan, not an instance"),
        ("a.txt", '""', "no edges"),
        ("a.gexf", "\n".join(nx.generate_gexf(nx.path_graph(2))), "GEXF"),
        ("a.net", "\n".join(nx.generate_pajek(nx.path_graph(2))), "Pajek"),
        ("a.col", "c two\np edge 2 1\ne 1 2", "DIMACS"),
        ("a.svg", "<svg/>", "the root 'svg'"),
        ("a.pgm", b"P5\n2 1\n255\n\xfe\xcd", "an image"),
        ("a.png", b"\x89PNG\r\n\x1a\n\xff", "an image"),
        ("a.bin", b"\xc3\xc3\xc3\x07\x08\x09\x0b\x0c\0", "not text"),
        ("a.cpf", "V =\n(0:-1:3)[0:0:0]\nE =", "capacity"),
    ],
    ids=lambda value: str(value)[:9],
)
def test_what_we_do_not_read_is_named(write, name, text, message):
    with pytest.raises(pm.InputError, match=message):
        pm.load_board(write(name, text))
