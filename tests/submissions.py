"""Reading and replaying a submission to the MAPF Tracker, without any of the package's readers."""

import csv
import re

STEPS = {"u": (0, -1), "d": (0, 1), "l": (-1, 0), "r": (1, 0), "w": (0, 0)}


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def replayed(row, instance):
    """The cost that the Tracker finds for a row, which must be a plan of standard MAPF."""
    lines = row["solution_plan"].split("\n")
    paths = [re.sub(r"([0-9]+)(.)", lambda run: run[2] * int(run[1]), line) for line in lines]
    assert len(paths) == int(row["agents"]) and all(paths)
    cells = list(instance.start.values())
    for step in range(max(map(len, paths))):
        ways = [STEPS[path[step : step + 1] or "w"] for path in paths]
        after = [(x + dx, y + dy) for (x, y), (dx, dy) in zip(cells, ways, strict=True)]
        arcs = {(one, other) for one, other in zip(cells, after, strict=True) if one != other}
        assert len(set(after)) == len(after) and set(after) <= set(instance.board.vertices)
        assert not any((other, one) in arcs for one, other in arcs)
        cells = after
    assert cells == list(instance.goal.values())
    return sum(map(len, paths))
