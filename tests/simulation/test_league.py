"""Problems of our own in the League's formats, judged from the League's definitions."""

import json
import random

import pytest

import pebblemotion as pm

ROWS = ["..@...", "E....S", ".T....", "......"]
FREE = [n for n, cell in enumerate("".join(ROWS)) if cell in ".ES"]
AHEAD = [1, 6, -1, -6]
AGENTS, STEPS = [0, 5, 18, 23, 9], 60


def problem_in(folder, tasks, **fields):
    texts = {
        "a.map": "type octile\nheight 4\nwidth 6\nmap\n" + "\n".join(ROWS),
        "a.agents": "\n".join(map(str, ["# a comment", len(AGENTS), *AGENTS])),
        "a.tasks": "\n".join([str(len(tasks)), *(",".join(map(str, each)) for each in tasks)]),
    }
    names = dict(zip(["mapFile", "agentFile", "taskFile"], texts, strict=True))
    texts["a.json"] = json.dumps(names | {"teamSize": 4} | fields, indent=1)
    for name, text in texts.items():
        (folder / name).write_text(text)
    return folder / "a.json"


def simulated(cli, problem, *options):
    result = problem.with_name("result.json")
    assert cli("simulate", problem, "--steps", STEPS, "-o", result, *options)[0] == 0
    assert cli("verify", problem, result)[0] == 0
    return json.loads(result.read_text())


def locations(result):
    """Of all robots, after each step."""
    at, headings = AGENTS[:4], [0] * 4
    for actions in zip(*(path.split(",") for path in result["actualPaths"]), strict=True):
        headings = [
            (h + (a == "R") - (a == "C")) % 4 for h, a in zip(headings, actions, strict=True)
        ]
        at = [v + AHEAD[h] * (a == "F") for v, h, a in zip(at, headings, actions, strict=True)]
        assert len(set(at) & set(FREE)) == 4
        yield at


@pytest.mark.parametrize("reveal", [1, 3])
@pytest.mark.parametrize("strategy", ["roundrobin", "roundrobin_fixed", "greedy"])
def test_2023_gives_each_robot_its_goals(strategy, reveal, cli, tmp_path):
    goals = [0, 0, 7, 7, 0, 7, *random.Random(1).choices(FREE, k=11)]
    fields = {"taskAssignmentStrategy": strategy, "numTasksReveal": reveal}
    result = simulated(cli, problem_in(tmp_path, [[each] for each in goals], **fields))
    endless = goals * (99 if strategy == "roundrobin" else 1)
    files = [iter(endless)] * 4 if strategy == "greedy" else [iter(endless[k::4]) for k in range(4)]
    queues = [[goal for _, goal in zip(range(reveal), own, strict=False)] for own in files]
    finished = [[] for _ in queues]
    for step, at in enumerate(locations(result), 1):
        for robot, queue in enumerate(queues):
            if queue[:1] == [at[robot]]:
                finished[robot].append((step, queue.pop(0)))
                queue += [goal for _, goal in zip(range(1), files[robot], strict=False)]
    cells = {task: 6 * row + column for task, row, column in result["tasks"]}
    assert finished == [
        [(step, cells[task]) for task, step, kind in own if kind == "finished"]
        for own in result["events"]
    ]
    count = sum(map(len, finished))
    assert result["numTaskFinished"] == count
    assert count > 17 if strategy == "roundrobin" else count == 17
    ends = [STEPS if queue else own[-1][0] for own, queue in zip(finished, queues, strict=True)]
    assert (result["sumOfCost"], result["makespan"]) == (sum(ends), max(ends))


@pytest.fixture
def pool(tmp_path):
    rng = random.Random(2)
    tasks = [[0, 0], [0], [5, 4], *(rng.choices(FREE[:7], k=rng.randint(1, 3)) for _ in range(9))]
    return problem_in(tmp_path, tasks, numTasksReveal=1.5, version="2024 LoRR"), tasks


@pytest.mark.parametrize(
    "mishaps", [[], ["--delays", 0.2, "--breakdown-every", 30, "--repair-time", 4]]
)
def test_2024_follows_from_its_paths_and_schedule(mishaps, cli, pool):
    (problem, tasks), result = pool, simulated(cli, pool[0], *mishaps)
    changes = [
        dict(map(int, e.split(":")) for e in own.split(",")) for own in result["actualSchedule"]
    ]
    schedule, served, events, released = [-1] * 4, dict.fromkeys(range(6), 0), [], [0] * 6
    for step, at in enumerate(locations(result), 1):
        before, schedule = (
            schedule,
            [own.get(step, t) for own, t in zip(changes, schedule, strict=True)],
        )
        given = [task for task in schedule if task >= 0]
        assert len(set(given) & served.keys()) == len(given)
        assert all(
            old == new or not served.get(old) for old, new in zip(before, schedule, strict=True)
        )
        for robot, task in enumerate(schedule):
            if task >= 0 and tasks[task % 12][served[task]] == at[robot]:
                served[task] += 1
                events.append([step, robot, task, served[task]])
                if served[task] == len(tasks[task % 12]):
                    del served[task]
                    served[len(released)] = 0
                    released.append(step)
    assert events == result["events"]
    assert [each[1] for each in result["tasks"]] == released
    assert result["numTaskFinished"] == len(released) - 6 > 12
    assert pm.load_shift(problem.with_name("result.json"), problem).done == len(released) - 6


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({}, 0, "4 robots with 1 move in 2 steps, and 1 task done"),
        ({"teamSize": 3}, 2, "expected the number of paths, 4,"),
        ({"numTaskFinished": 2}, 1, "claims 2 finished tasks"),
        ({"events": [[1, 0, 13, 1]]}, 1, "not released yet"),
        ({"events": [[2, 0, 1, 1]]}, 1, "it is on (1, 0), and not on (0, 0)"),
        ({"events": [[1, 0, 0, 1], [1, 0, 0, 2]]}, 1, "a step of its own"),
        ({"events": [[1, 0, 0, 1], [1, 0, 1, 1]]}, 1, "has not finished task 0"),
        ({"events": [[3, 0, 1, 1]]}, 2, "expected a step, a robot"),
        ({"actualPaths": ["F,F", "W,W", "W,W", "W,W"]}, 1, "(2, 0), which is a wall"),
        ({"actualPaths": ["W,W", "F,W", "W,W", "W,W"]}, 1, "which is off the 6 x 4 map"),
        ({"actualPaths": ["W,W", "W,X", "W,W", "W,W"]}, 2, "'X' is none of the actions"),
        ({"actualPaths": ["W,W", "W", "W,W", "W,W"]}, 2, "equally long"),
        ({"start": [[0, 0, "S"], [0, 5, "E"], [3, 0, "E"], [3, 5, "E"]]}, 1, "facing S"),
    ],
)  # fmt: skip
def test_a_result_is_judged(changes, status, words, cli, pool):
    result = {"actualPaths": ["W,F", "T,R", "C,C", "W,W"], "numTaskFinished": 1}
    path = pool[0].with_name("result.json")
    path.write_text(json.dumps(result | {"events": [[1, 0, 1, 1]]} | changes))
    found, out, err = cli("verify", pool[0], path)
    assert (found, words in out + err) == (status, True), out + err


def test_with_a_map_alone_the_moves_are_judged(cli, pool):
    result = {"actualPaths": ["F", "F"], "start": [[3, 0, "E"], [3, 1, "W"]]}
    (path := pool[0].with_name("result.json")).write_text(json.dumps(result))
    status, out, err = cli("verify", pool[0].with_name("a.map"), path)
    assert (status, "swap across" in out, "tasks are not read" in err) == (1, True, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("a.json", "2024", "2026", "line 7: the League's rules of '2026 LoRR' are not ours"),
        ("a.json", '"teamSize": 4', '"teamSize": 6', "line 5: expected a count from 1 to the 5"),
        ("a.json", "1.5", "0", "line 6: expected a number that reveals"),
        ("a.json", "a.tasks", "b.tasks", "b.tasks: cannot read it"),
        ("a.agents", "\n18", "\n2", "a.agents: line 5: the location 2 is (2, 0), which is a wall"),
        ("a.agents", "\n18", "\n0", "line 5: the agent of line 3 starts there too"),
        ("a.tasks", "5,4", "5,x", "a.tasks: line 4: 'x' is no location"),
        ("a.tasks", "12\n", "13\n", "line 1: the count is '13', and 12 rows follow"),
    ],
)
def test_a_bad_problem_is_refused_with_its_line(name, old, new, words, cli, pool):
    path = pool[0].with_name(name)
    path.write_text(path.read_text().replace(old, new, 1))
    status, _, err = cli("simulate", pool[0])
    assert (status, words in err) == (2, True), err


def test_other_commands_point_to_simulate_and_no_input_is_replaced(cli, pool):
    assert "`pebblemotion simulate` runs it" in cli("solve", pool[0])[2]
    assert "replace an input" in cli("simulate", pool[0], "-o", pool[0].with_name("a.tasks"))[2]
    assert "has tasks of its own" in cli("simulate", pool[0], "--tasks", 5)[2]


def test_the_function_does_not_replace_a_file_that_the_problem_names(pool):
    tasks = pool[0].with_name("a.tasks")
    before = tasks.read_text()
    with pytest.raises(pm.InputError, match="replace an input"):
        pm.simulate(pool[0], steps=1, output=tasks)
    assert tasks.read_text() == before
