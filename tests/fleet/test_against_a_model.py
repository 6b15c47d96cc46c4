"""Any sequence of calls keeps every promise, and in the end what can be done is done."""

import os
import random
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

import pebblemotion as pm
from naive_fleet import Witness, site_of
from naive_floors import RULES, random_floor

DEPOT = Path(__file__).parents[2] / "examples" / "depot.lif.json"
LAYOUTS = [DEPOT, *filter(None, os.environ.get("PEBBLEMOTION_TEST_LAYOUTS", "").split(os.pathsep))]
EXAMPLES = int(os.environ.get("PEBBLEMOTION_TEST_EXAMPLES", "25"))
draws = st.integers(0, 10**6).map(random.Random)


def tiny_site(rng, rules):
    floor = random_floor(rng.randrange(10**6), rules)
    site, vehicles = pm.Site(floor.waypoints, floor.lanes), [*floor.vehicles, floor.vehicles[0]]
    present = floor.start[: rng.randint(1, len(floor.start))]
    return Witness(site, vehicles, dict(enumerate(present)), floor.following, floor.rotation)


def tiny_graph(rng):
    """As full as may be, which is where pebbles cannot pass each other."""
    size = rng.randint(3, 6)
    graph = nx.Graph((rng.randrange(vertex), vertex) for vertex in range(1, size))
    graph.add_edges_from(rng.sample(range(size), 2) for _ in range(rng.randint(0, 2)))
    start = dict(enumerate(rng.sample(range(size), rng.randint(size // 2, size))))
    following = rng.random() < 0.8
    rotation = following and rng.random() < 0.5
    return Witness(site_of(graph), [pm.Vehicle()] * size, start, following, rotation)


def real_site(rng, site):
    types = rng.sample(sorted(site.types), min(2, len(site.types))) or [None]
    radius = rng.choice([None, 0.2])
    witness = Witness(site, [pm.Vehicle(rng.choice(types), radius) for _ in range(10)], {})
    for robot in range(8):
        with suppress(pm.InputError):
            witness.add(robot, witness.names[rng.choice(list(witness.floor.arcs[robot]))[0]])
    return witness


class Calls(RuleBasedStateMachine):
    def __init__(self, make, path, is_tiny):
        super().__init__()
        self.make, self.path, self.is_tiny = make, path, is_tiny
        self.witness = None

    @initialize(rng=draws)
    def begin(self, rng):
        self.witness = self.make(rng)

    def vertex(self, rng):
        return rng.choice(self.witness.fleet.board.vertices)

    def robot(self, rng):
        return rng.choice(list(self.witness.ways))

    def refused(self, call, *arguments):
        self.witness.fleet.save(self.path)
        before = self.path.read_text()
        with pytest.raises(pm.InputError):
            call(*arguments)
        self.witness.fleet.save(self.path)
        assert self.path.read_text() == before

    @rule(rng=draws)
    def submit(self, rng):
        for _ in range(rng.randint(1, 3)):
            places = [self.vertex(rng) for _ in range(rng.choice([1, 1, 2, 3]))]
            places = [rng.choice([v, v, v, pm.AnyOf([v, self.vertex(rng)])]) for v in places]
            self.witness.submit(
                [pm.Stop(each, rng.choice([0, 0, 1, 4])) for each in places],
                rng.choice([None, *self.witness.ways][: rng.choice([1, 99])]),
                priority=rng.choice([0, 0, 2]),
                release_time=rng.choice([0, 0, self.witness.now + 3]),
            )

    @rule(count=st.integers(1, 12))
    def step(self, count):
        for _ in range(count):
            self.witness.step()

    @rule(rng=draws, ahead=st.integers(1, 5))
    def drive(self, rng, ahead):
        for _ in range(rng.randint(1, 12)):
            self.witness.release(ahead)
            for robot in self.witness.driving():
                if rng.random() < 0.6:
                    self.witness.report(robot)

    @precondition(lambda self: self.witness.tasks)
    @rule(rng=draws)
    def cancel(self, rng):
        self.witness.cancel(rng.choice(list(self.witness.tasks.values())))

    @rule(rng=draws)
    def close_or_reopen(self, rng):
        witness, lanes = self.witness, list(self.witness.fleet.board.edges())
        if witness.closed and rng.random() < 0.6:
            witness.reopen(*(witness.names[each] for each in min(witness.closed, key=sorted)))
        elif lanes:
            witness.close(*rng.choice(lanes)[: rng.choice([1, 2, 2])])

    @precondition(lambda self: self.witness.ways)
    @rule(rng=draws)
    def hold_or_resume(self, rng):
        if self.witness.held and rng.random() < 0.7:
            self.witness.resume(min(self.witness.held))
        else:
            self.witness.hold(self.robot(rng))

    @rule(rng=draws)
    def join_or_leave(self, rng):
        witness = self.witness
        robot = rng.randrange(len(witness.vehicles))
        if robot in witness.ways:
            return witness.remove(robot)
        place = rng.choice([source for source, _ in witness.floor.arcs[robot]] or [0])
        if any(witness.meet(robot, (place, place), other) for other in witness.ways):
            self.refused(witness.fleet.add, robot, witness.names[place], witness.vehicles[robot])
        elif witness.passing:  # The rest of a passage is held too, and the model cannot know it.
            with suppress(pm.InputError):
                witness.add(robot, witness.names[place])
        else:
            witness.add(robot, witness.names[place])

    @rule()
    def reload(self):
        self.witness.reload(self.path)

    @precondition(lambda self: self.witness.ways)
    @rule(rng=draws)
    def wrong_call(self, rng):
        fleet, robot, vertex = self.witness.fleet, self.robot(rng), self.vertex(rng)
        calls = [
            (fleet.reached, robot, fleet.positions[robot]),
            (fleet.reached, "nobody", vertex),
            (fleet.submit, [vertex, "nowhere"]),
            (fleet.submit, [vertex], "nobody"),
            (fleet.add, robot, vertex),
            (fleet.add, "new", fleet.positions[robot], self.witness.vehicles[robot]),
            (fleet.close, vertex, vertex),
            (fleet.release, 0),
            (fleet.step, -1),
        ]
        self.refused(*rng.choice(calls))

    def teardown(self):
        if (witness := self.witness) is None or witness.fleet.tasks != witness.tasks:
            return
        in_steps = witness.now % 2 == 0
        for _ in range(5_000):
            self.go_on(in_steps)
            if not (witness.driving() or self.has_work()):
                break
        assert not self.has_work()
        for task in witness.tasks.values() if self.is_tiny else ():
            self.require_impossible(task, in_steps)

    def go_on(self, in_steps):
        if in_steps:
            self.witness.step()
            return
        self.witness.release()
        for robot in self.witness.driving():
            self.witness.report(robot)

    def has_work(self):
        """Whether a task is neither blocked nor behind one that is."""
        tasks = self.witness.tasks.values()
        stuck = {task.robot for task in tasks if task.status == "blocked"} - {None}
        return any(task.status != "blocked" and task.robot not in stuck for task in tasks)

    def require_impossible(self, task, in_steps):
        witness, floor = self.witness, self.witness.floor
        loaded = {each.robot for each in witness.tasks.values() if each.served and each is not task}
        robots = {task.robot} & {*witness.ways} if task.robot is not None else {*witness.ways}
        is_plain = len({*floor.vehicles}) == 1 and floor.vehicles[0] == pm.Vehicle()
        rotation = in_steps and floor.rotation and is_plain
        for robot in robots - loaded if task.status == "blocked" else ():
            assert not witness.could_be_done(task, robot, rotation), task.reason


def run(make, folder, is_tiny, examples=EXAMPLES):
    chosen = settings(max_examples=examples, stateful_step_count=25)
    run_state_machine_as_test(lambda: Calls(make, folder / "fleet.json", is_tiny), settings=chosen)


def test_full_graphs(tmp_path):
    run(tiny_graph, tmp_path, True)


@pytest.mark.parametrize("rules", [(), *((each,) for each in RULES), RULES], ids=str)
def test_floors(rules, tmp_path):
    run(lambda rng: tiny_site(rng, rules), tmp_path, True)


@pytest.mark.parametrize("path", LAYOUTS, ids=lambda path: Path(path).name)
def test_layouts(path, tmp_path):
    site = pm.load_board(path).site
    run(lambda rng: real_site(rng, site), tmp_path, False, EXAMPLES // 3)
