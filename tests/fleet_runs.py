"""Running a fleet until some tasks are done, with a check that no two robots meet."""

import random

import numpy as np

import pebblemotion as pm


def grid(width, height):
    return pm.Board.from_grid(np.ones((height, width), bool))


def finish(fleet, tasks, most=20_000):
    """In lockstep. Returns the steps."""
    for step in range(1, most):
        fleet.step()
        assert len(set(fleet.positions.values())) == len(fleet.positions)
        if all(each.status == "done" for each in tasks):
            return step
    raise AssertionError([(each, each.reason) for each in tasks if each.status != "done"][:3])


def drive(fleet, tasks, silent=(), most=20_000):
    """At random paces, in calls that are a second apart. The `silent` robots report nothing."""
    rng = random.Random(0)
    for call in range(1, most):
        fleet.release(now=fleet.time + 1)
        where = fleet.positions
        held = [
            vertex
            for robot, moves in fleet.released.items()
            for vertex in {where[robot], *(m.target for m in moves)}
        ]
        assert len(set(held)) == len(held)
        for robot, moves in fleet.released.items():
            if moves and robot not in silent and rng.random() < 0.8:
                fleet.reached(robot, moves[0].target, now=fleet.time)
        if all(each.status == "done" for each in tasks):
            return call
    raise AssertionError([(each, each.reason) for each in tasks if each.status != "done"][:3])
