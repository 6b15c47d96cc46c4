"""A fleet's promises from the definitions alone: a model that makes each call and checks it."""

import copy
from collections import deque
from itertools import combinations, product

import networkx as nx

import pebblemotion as pm
from naive_floors import Floor

# Levels lie this far apart, so that no two meet.
_LEVEL = 1e5 + 1e4j


class Building(Floor):
    def touch(self, one, other, ways):
        """Of a lane between two levels, only the ends count."""
        parts = [
            [way] if self.length(*way) < abs(_LEVEL) / 2 else [(end, end) for end in way]
            for way in ways
        ]
        return any(Floor.touch(self, one, other, pair) for pair in product(*parts))


def site_of(graph):
    """A NetworkX graph on a spiral, where no lane runs through a waypoint."""
    waypoints = [pm.Waypoint(name, n, n**3) for n, name in enumerate(graph)]
    return pm.Site(waypoints, [pm.Lane(*arc) for arc in graph.to_directed().edges])


def floor_of(site, vehicles, following, rotation):
    """With the waypoints numbered, and one robot for each of the vehicles."""
    number = {name: index for index, name in enumerate(site.waypoints)}
    levels = list(dict.fromkeys(each.level for each in site.waypoints.values()))
    points = [complex(w.x, w.y) + _LEVEL * levels.index(w.level) for w in site.waypoints.values()]
    waypoints = [
        each._replace(x=point.real, y=point.imag)
        for each, point in zip(site.waypoints.values(), points, strict=True)
    ]
    lanes = [
        lane._replace(source=number[lane.source], target=number[lane.target])
        for lane in site.lanes
        if lane.source != lane.target
    ]
    typed = [each.or_else(pm.Vehicle(site.default_type)) for each in vehicles]
    return Building(waypoints, lanes, typed, (), [], set(), [], following, rotation)


class Witness:
    """Robot r is like `vehicles[r]`. Inside, a waypoint is known by its number."""

    def __init__(self, site, vehicles, start, following=True, rotation=False, seed=0):
        self.names, self.vehicles = list(site.waypoints), vehicles
        self.number = {name: index for index, name in enumerate(self.names)}
        self.floor = floor_of(site, vehicles, following, rotation)
        own = {robot: vehicles[robot] for robot in start}
        self.fleet = pm.Fleet(pm.Board.from_site(site), start, rotation, following, own, seed)
        # Where each robot is, and then the targets of its released moves.
        self.ways = {robot: deque([self.number[name]]) for robot, name in start.items()}
        self.arrived = dict.fromkeys(start, 0)
        self.passing, self.held, self.closed = set(), set(), set()
        self.stops_ever, self.tasks, self.progress = set(), {}, {}
        self.now = 0

    def submit(self, stops, robot=None, **options):
        task = self.fleet.submit(stops, robot, **options)
        assert (task.status, task.robot, task.served) == ("waiting", robot, 0)
        self.tasks[task.id], self.progress[task.id] = task, (0, None, None)
        self.stops_ever.update(*map(self.ends, task.stops))
        return task

    def cancel(self, task):
        self.fleet.cancel(task)
        assert self.tasks.pop(task.id).status == "cancelled"

    def close(self, *names):
        self.fleet.close(*names)
        self.closed.add(frozenset(map(self.number.get, names)))

    def reopen(self, *names):
        self.fleet.reopen(*names)
        self.closed.discard(frozenset(map(self.number.get, names)))

    def hold(self, robot):
        self.fleet.hold(robot)
        self.held.add(robot)

    def resume(self, robot):
        self.fleet.resume(robot)
        self.held.discard(robot)

    def add(self, robot, name):
        self.fleet.add(robot, name, self.vehicles[robot])
        self.ways[robot], self.arrived[robot] = deque([self.number[name]]), self.now
        self.require_apart()

    def remove(self, robot):
        self.fleet.remove(robot)
        del self.ways[robot]
        self.progress |= {
            n: (*own[:2], None) for n, own in self.progress.items() if own[1] == robot
        }
        self.held.discard(robot)
        self.passing.discard(robot)

    def reload(self, path):
        before = {number: vars(task) for number, task in self.tasks.items()}
        self.fleet.save(path)
        self.fleet = pm.Fleet.load(path)
        self.tasks = dict(self.fleet.tasks)
        assert {number: vars(task) for number, task in self.tasks.items()} == before
        self.check(False)

    def step(self):
        moves = self.fleet.step()
        self.now += 1
        robots, passing = list(self.ways), set(self.passing)
        at, moved = [self.ways[robot][0] for robot in robots], {move.pebble for move in moves}
        assert len(moved) == len(moves)
        assert {robot for robot in robots if len(self.ways[robot]) > 1} <= moved
        for robot in passing - moved:
            assert self.ways[robot][0] in self.stops_ever, "a robot waits in a passage"
            self.passing.discard(robot)
        for move in moves:
            if len(self.ways[move.pebble]) == 1:
                self._extend(*move)
            self._drive(move.pebble, move.target)
        after = [self.ways[robot][0] for robot in robots]
        assert self._among(robots).is_step(at, after, self.floor.following) is not None
        self.check()
        return moves

    def release(self, ahead=3, seconds=1):
        self.now += seconds
        moves = self.fleet.release(ahead, now=self.now)
        for move in moves:
            self._extend(*move)
            assert len(self.ways[move.pebble]) <= 1 + ahead
        if moves:
            self.require_apart({move.pebble for move in moves})
        self.check()
        return moves

    def report(self, robot):
        name = self.names[self.ways[robot][1]]
        self.fleet.reached(robot, name, now=self.now)
        self._drive(robot, name)
        self.check()

    def driving(self):
        return [robot for robot, way in self.ways.items() if len(way) > 1]

    def ends(self, stop):
        names = stop.at if isinstance(stop.at, pm.AnyOf) else [stop.at]
        stations = self.fleet.board.stations
        return {
            self.number[each]
            for name in names
            for each in ([name] if name in self.number else stations[name])
        }

    def holdings(self, robot):
        way = list(self.ways[robot])
        return list(zip(way, way[1:] or way, strict=False))

    def meet(self, one, way, other):
        """Whether a robot on that way would be too near to what the other holds."""
        return any(self.floor.conflict((one, *way), (other, *own)) for own in self.holdings(other))

    def require_apart(self, robots=None):
        for one, other in combinations(self.ways, 2):
            if robots is None or one in robots or other in robots:
                assert not any(self.meet(one, way, other) for way in self.holdings(one))

    def check(self, is_current=True):
        fleet, name = self.fleet, self.names.__getitem__
        assert fleet.time == self.now
        assert fleet.positions == {robot: name(way[0]) for robot, way in self.ways.items()}
        released = {robot: [move.target for move in own] for robot, own in fleet.released.items()}
        assert released == {robot: [*map(name, way)][1:] for robot, way in self.ways.items()}
        for task in list(self.tasks.values()):
            self._check_task(task, is_current)
        assert fleet.tasks == self.tasks
        active = [task.robot for task in self.tasks.values() if task.status == "active"]
        assert len(set(active)) == len(active)

    def could_be_done(self, task, robot, rotation):
        """By a search of all arrangements, in which only that robot goes where it cannot return."""
        robots = list(self.ways)
        floor, own, stops = self._among(robots), robots.index(robot), [*map(self.ends, task.stops)]
        returns = [nx.DiGraph(list(arcs)) for arcs in floor.arcs]

        here = self.ways[robot][0]
        for graph in returns:
            graph.add_nodes_from(range(len(self.names)))
        home = next(each for each in nx.strongly_connected_components(returns[own]) if here in each)
        stops = [ends & home or ends for ends in stops]

        def onward(at, served):
            ends = stops[served]
            for mover in range(len(robots)):
                for end in self._passages(floor, robots, at, mover, ends if mover == own else ()):
                    if mover == own or nx.has_path(returns[mover], end, at[mover]):
                        yield (*at[:mover], end, *at[mover + 1 :])
            choices = [[v, *self._targets(floor, robots, r, v)] for r, v in enumerate(at)]
            for after in product(*choices) if rotation else ():
                if sorted(after) == sorted(at) and floor.is_step(at, after, True):
                    yield after

        stack = [(tuple(self.ways[each][0] for each in robots), task.served)]
        seen = set(stack)
        while stack:
            at, served = stack.pop()
            while at[own] in stops[served]:
                if (served := served + 1) == len(stops):
                    return True
            new = {(after, served) for after in onward(at, served)} - seen
            seen |= new
            stack += new
        return False

    def _targets(self, floor, robots, mover, vertex):
        lanes = (lane for lane in floor.arcs[mover] if lane[0] == vertex)
        return [lane[1] for lane in lanes if self._is_open(robots[mover], *lane)]

    def _passages(self, floor, robots, at, mover, ends):
        """Where one robot can stop next while the others stand."""
        stack, seen = [at[mover]], {at[mover]}
        while stack:
            vertex = stack.pop()
            before = (*at[:mover], vertex, *at[mover + 1 :])
            for target in set(self._targets(floor, robots, mover, vertex)) - seen:
                after = (*at[:mover], target, *at[mover + 1 :])
                if floor.is_step(before, after, False) is not None:
                    seen.add(target)
                    stack += [] if floor.waypoints[target].may_wait else [target]
                    if floor.waypoints[target].may_wait or target in ends:
                        yield target

    def _among(self, robots):
        floor = copy.copy(self.floor)
        for name in ("on_lane", "on_vertex", "never_followed"):
            vars(floor)[name] = getattr(self.floor, name)
        floor.vehicles = [self.floor.vehicles[robot] for robot in robots]
        floor.arcs = [self.floor.arcs[robot] for robot in robots]
        vars(floor).pop("has_bodies", None)
        return floor

    def _is_open(self, robot, source, target):
        closures = {frozenset([source, target]), frozenset([target])}
        return robot not in self.held and not closures & self.closed

    def _extend(self, robot, source, target):
        source, target = self.number[source], self.number[target]
        assert self.ways[robot][-1] == source
        assert (source, target) in self.floor.arcs[robot]
        assert robot in self.passing or self._is_open(robot, source, target)
        self.ways[robot].append(target)
        (self.passing.discard if self.floor.waypoints[target].may_wait else self.passing.add)(robot)

    def _drive(self, robot, name):
        self.ways[robot].popleft()
        assert self.ways[robot][0] == self.number[name]
        self.arrived[robot] = self.now

    def _check_task(self, task, is_current):
        served, robot, since = self.progress[task.id]
        assert bool(task.reason) == (task.status == "blocked")
        assert task.served >= served
        assert not served or task.robot == robot, "a load has changed robots"
        if task.status == "active" or task.served:
            assert task.release_time <= self.now
            earlier = (each for each in self.tasks.values() if each.id < task.id and each.is_named)
            assert not task.is_named or all(each.robot != task.robot for each in earlier)
        for stop in task.stops[served : task.served]:
            assert self.ways[task.robot][0] in self.ends(stop)
            assert self.now - max(self.arrived[task.robot], task.release_time) >= stop.dwell
        assert (task.status == "done") == (task.served == len(task.stops))
        if task.status == "done":
            del self.tasks[task.id], self.progress[task.id]
            return
        if task.status != "active" or (task.served, task.robot) != (served, robot):
            since = None
        if task.status == "active" and is_current:
            since, stop = self.now if since is None else since, task.stops[task.served]
            is_there = {*self.ways[task.robot]} == self.ends(
                stop
            ) and task.robot not in self.passing
            stood = self.now - max(since, self.arrived[task.robot])
            assert not (is_there and len(self.ends(stop)) == 1 and stood >= stop.dwell)
        self.progress[task.id] = task.served, task.robot, since
