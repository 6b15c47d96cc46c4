"""Reading a result: each robot's actions, and in 2024 the errands that it claims."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing import json_fields as fields
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.json_document import json_root
from pebblemotion.model.board import Board
from pebblemotion.model.compass import AHEAD, COMPASS
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import Instance
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.names import GridNames, shown
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.records.league import events_of_2023, events_of_2024
from pebblemotion.records.shift import ShiftRecord, ShiftRules, TaskEvent
from pebblemotion.verifier.legality import bad_step

# T is a wait for a planner that was late.
_ACTIONS = "FRCWT"


def read_result(
    text: str, board: Board, problem: LeagueProblem | None, vehicle: Vehicle
) -> ShiftRecord:
    """Without its `problem` it has no tasks. Raises InvalidPlan if a robot leaves the board."""
    root = json_root(text)
    if not isinstance(board.vertices, GridNames):
        raise InputError("a result of the League of Robot Runners needs a grid, and this is none")
    if (model := root.get("actionModel")) and model.value != "MAPF_T":
        raise model.expected("MAPF_T")
    listed = root.require("actualPaths")
    actions = [_actions(each) for each in listed.members()]
    if len(set(map(len, actions))) != 1:
        raise listed.error("the paths must be one or more, and equally long")
    if (size := root.get("teamSize")) and size.value != len(actions):
        raise size.expected(f"the number of paths, {len(actions):,},")
    if problem and len(actions) > len(problem.starts):
        raise listed.error(f"there are {len(actions):,} paths for {len(problem.starts):,} agents")
    if problem and len(actions) != problem.team_size:
        note(f"the result has the first {len(actions):,} agents, and not the problem's teamSize")
        problem = problem._replace(team_size=len(actions))
    cells, headings = _starts(root, board, problem, len(actions))
    with (root.get("start") or root).blamed():
        instance = Instance(board, cells, [ANYWHERE] * len(cells), vehicles=vehicle)
    followed = map(partial(_followed, board.vertices), range(len(cells)), cells, headings, actions)
    paths, moves, turns = zip(*followed, strict=True)
    rows = np.concatenate(moves)
    rows = rows[rows[:, 0].argsort(kind="stable")]
    return ShiftRecord(
        instance,
        ShiftRules(False, rotation=True, turning=True),
        as_array(rows[:, 1]),
        as_array(rows[:, 2:]),
        rows[:, :1] - np.array([1.0, 0]),
        as_array(np.concatenate(turns)),
        _events(root, problem, paths) if problem else [],
        len(actions[0]),
        fields.read_count(root.require("numTaskFinished")) if problem else None,
    )


def _actions(node: Node) -> bytes:
    path = fields.read_text_value(node).replace(" ", "")
    if set(path[::2]) - set(_ACTIONS) or set(path[1::2]) - {","}:
        wrong = next(each for each in path.split(",") if each not in set(_ACTIONS))
        raise node.error(f"{shown(wrong)} is none of the actions {', '.join(_ACTIONS)}")
    return bytes(path[::2].encode())


def _starts(
    root: Node, board: Board, problem: LeagueProblem | None, robots: int
) -> tuple[list[tuple[int, int]], list[int]]:
    """Each robot's cell and heading."""
    due = problem and [(board.vertices[vertex], 0) for vertex in problem.starts[:robots]]
    if due and not root.has("start"):
        given = due
    elif len(given := [_start(each) for each in root.require("start").members()]) != robots:
        raise root.require("start").error(f"there are {len(given):,} starts for {robots:,} paths")
    for robot, (own, wanted) in enumerate(zip(given, due or given, strict=True)):
        if own != wanted:
            where = f"{own[0]} facing {COMPASS[own[1]]}, and not on {wanted[0]} facing E"
            raise bad_step(0, robot, f"starts on {where}")
    return [cell for cell, _ in given], [heading for _, heading in given]


def _start(node: Node) -> tuple[tuple[int, int], int]:
    match node.value:
        case [int(row), int(column), heading] if heading in COMPASS:
            return (column, row), COMPASS.index(heading)
    raise node.expected("a row, a column and a heading")


def _followed(
    names: GridNames, robot: int, cell: tuple[int, int], heading: int, path: bytes
) -> tuple[IntArray, IntArray, IntArray]:
    """Its vertex at every step; rows (step, robot, source, target); and rows as in `turns`."""
    actions = np.frombuffer(b"W" + path, np.uint8)
    turned = (actions == ord("R")).astype(np.int32) - (actions == ord("C"))
    headings, drives = (heading + turned.cumsum()) % len(COMPASS), actions == ord("F")
    cells = cell + (AHEAD[headings] * drives[:, None]).cumsum(axis=0)
    is_inside = ((cells >= 0) & (cells < names.table.shape[::-1])).all(axis=1)
    vertices = ints(len(cells), -1)
    vertices[is_inside] = names.table[cells[is_inside, 1], cells[is_inside, 0]]
    for step in np.flatnonzero(vertices < 0)[:1].tolist():
        stray = tuple(cells[step].tolist())
        raise bad_step(step, robot, f"goes to {stray}, which {names.why_no_cell(*stray)}")
    moved, turns = np.flatnonzero(drives), np.append(0, np.flatnonzero(turned))
    return (
        vertices,
        np.column_stack([moved, ints(len(moved), robot), vertices[moved - 1], vertices[moved]]),
        np.column_stack([turns, ints(len(turns), robot), headings[turns]]),
    )


def _events(root: Node, problem: LeagueProblem, paths: Sequence[IntArray]) -> list[TaskEvent]:
    if problem.assignment != "pool":
        return events_of_2023(problem, paths)
    node, errands = root.require("events"), []
    steps, robots = range(1, len(paths[0])), range(len(paths))
    for index, row in enumerate(fields.read_list(node)):
        match row:
            case [int(step), int(robot), int(task), int(done)] if step in steps and robot in robots:
                errands.append((step, robot, task, done))
            case _:
                raise node.child(index).expected("a step, a robot, a task and its errands done")
    return events_of_2024(problem, errands)
