"""A shift on the depot: deliveries arrive, vehicles drive at their own pace, one breaks down.

Run it with: python examples/dispatcher.py
"""

import random
from pathlib import Path

import pebblemotion as pm

DELIVERIES = 40

depot = pm.load_board(Path(__file__).with_name("depot.lif.json"))
fleet = pm.Fleet(depot, {"ada": "P6", "bo": "dock", "cy": "L5"}, vehicles=pm.Vehicle(radius=0.4))
rng, bays = random.Random(0), depot.stations["parking"]

submitted, second = 0, 0
while submitted < DELIVERIES or fleet.tasks:
    second += 1
    if submitted < DELIVERIES and rng.random() < 0.1:
        fleet.submit([pm.Stop(rng.choice(bays), dwell=2), pm.Stop("dock", dwell=3)])
        submitted += 1

    if second == 100:
        fleet.hold("bo")
    if second == 160:
        for task in fleet.tasks.values():
            print(f"task {task.id} is {task.status}", task.reason or "")
        fleet.resume("bo")

    # Real vehicles would be sent what `release` returns. These drive when they feel like it.
    fleet.release(ahead=3, now=second)
    for robot, moves in fleet.released.items():
        if moves and rng.random() < 0.8:
            fleet.reached(robot, moves[0].target, now=second)

print(f"All {DELIVERIES} deliveries are done after {second} s.")
