"""Tiny sites that mix every rule, and their best costs from the definitions alone."""

import heapq
import math
import random
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations, product

import pebblemotion as pm
from naive_optima import Case

RULES = ("bodies", "types", "lane groups", "no waiting")
FREE, PASSING, PARKED = range(3)


def to_segment(point, begin, end):
    share = 0 if begin == end else min(1, max(0, ((point - begin) / (end - begin)).real))
    return abs(begin + share * (end - begin) - point)


def between(one, other):
    """The distance between two segments."""

    def parts(line, ends):
        sides = [((line[1] - line[0]).conjugate() * (end - line[0])).imag for end in ends]
        return sides[0] * sides[1] < 0

    if parts(one, other) and parts(other, one):
        return 0
    return min(to_segment(end, *line) for ends, line in permutations([one, other]) for end in ends)


@dataclass
class Floor:
    """`ends` and `filled` are as in a `Case`. A waypoint's name is its place in the list."""

    waypoints: list
    lanes: list
    vehicles: list
    start: tuple
    ends: list
    filled: set
    pinned: list
    following: bool
    rotation: bool

    is_home, is_goal, options = Case.is_home, Case.is_goal, Case.options

    def instance(self):
        board = pm.Board.from_site(pm.Site(self.waypoints, self.lanes))
        ends = [{v} for v in self.filled] + self.ends[len(self.filled) :]
        goal = [pm.ANYWHERE if each is None else pm.AnyOf(each) for each in ends]
        vehicles = dict(enumerate(self.vehicles))
        return pm.Instance(board, list(self.start), goal, pinned=self.pinned, vehicles=vehicles)

    @cached_property
    def points(self):
        return [complex(each.x, each.y) for each in self.waypoints]

    @cached_property
    def has_bodies(self):
        return any(each.radius for each in self.vehicles)

    @cached_property
    def arcs(self):
        """For each robot, its lanes by their ends."""
        return [
            {each[:2]: each for each in self.lanes if not each.types or vehicle.type in each.types}
            for vehicle in self.vehicles
        ]

    @cached_property
    def on_lane(self):
        """The groups and places that each lane holds."""
        held = {}
        for lane in (each for own in self.arcs for each in own.values()):
            ends = [self.points[end] for end in lane[:2]]
            through = {at for at in self.points if at not in ends and to_segment(at, *ends) < 1e-9}
            held[lane[:2]] = through | set(lane.groups)
        return held

    @cached_property
    def on_vertex(self):
        return [{at, *each.groups} for at, each in zip(self.points, self.waypoints, strict=True)]

    @cached_property
    def never_followed(self):
        return set().union(*self.on_lane.values())

    def holds(self, source, target):
        return (
            self.on_vertex[source]
            | self.on_vertex[target]
            | self.on_lane.get((source, target), set())
        )

    def touch(self, one, other, ways):
        """Whether two robots could meet on their (source, target) `ways`."""
        reach = sum(self.vehicles[each].radius or 0 for each in (one, other))
        return between(*([self.points[end] for end in way] for way in ways)) < reach - 1e-9

    def is_step(self, at, after, following):
        """None if it breaks a rule, and otherwise the robots that rotate."""
        waits = []
        for one, other in permutations(range(len(at)), 2):
            ways = (at[one], after[one]), (at[other], after[other])
            shared = self.holds(*ways[0]) & self.holds(*ways[1])
            if not following or self.has_bodies:
                if shared or self.touch(one, other, ways):
                    return None
            elif (
                shared & self.never_followed
                or self.on_vertex[after[one]] & self.on_vertex[after[other]]
            ):
                return None
            elif self.on_vertex[after[one]] & self.on_vertex[at[other]]:
                waits.append((one, other))
        circling = set(range(len(at)))
        for _ in at:
            circling = {one for one, other in waits if other in circling}
        if circling and not self.may_rotate(circling, at, after):
            return None
        return circling

    def may_rotate(self, robots, at, after):
        onward = {at[r]: after[r] for r in robots}
        is_cycle = all(onward.get(target, source) != source for source, target in onward.items())
        is_cycle &= len(set(onward.values())) == len(onward)
        is_alike = len({frozenset(self.arcs[r]) for r in robots}) == 1
        may_wait = all(self.waypoints[at[r]].may_wait for r in robots)
        return self.rotation and is_cycle and is_alike and may_wait

    def steps(self, at):
        """As for a `Case`."""
        choices = [
            [
                v,
                *(
                    target
                    for source, target in self.arcs[r]
                    if source == v and r not in self.pinned
                ),
            ]
            for r, v in enumerate(at)
        ]
        for after in product(*choices):
            if (circling := self.is_step(at, after, self.following)) is not None:
                moving = {r for r in range(len(at)) if at[r] != after[r]}
                yield after, len(moving) == 1 or circling == moving

    def least_steps(self, objective):
        """Only for a floor on which robots may wait everywhere."""
        return Case.optimum(self, objective)

    def least_length(self, price):
        """By the `price` of each (source, target), or None if there is no plan."""
        goals = self.filled.union(*filter(None, self.ends))
        heap, seen = [(0, self.start, (FREE,) * len(self.start))], set()
        while heap:
            cost, at, status = heapq.heappop(heap)
            if self.is_goal(at) and PASSING not in status:
                return cost
            if (at, status) in seen:
                continue
            seen.add((at, status))
            for after in (after for after, is_single in self.steps(at) if is_single):
                moving = [r for r in range(len(at)) if at[r] != after[r]]
                passing = [r for r in range(len(at)) if status[r] == PASSING]
                if not moving or passing not in ([], moving) or status[moving[0]] == PARKED:
                    continue
                robot, total = moving[0], cost + sum(price(at[r], after[r]) for r in moving)
                may_wait = self.waypoints[after[robot]].may_wait
                for own in [FREE] if may_wait else [PASSING] + [PARKED] * (after[robot] in goals):
                    heapq.heappush(
                        heap, (total, after, (*status[:robot], own, *status[robot + 1 :]))
                    )
        return None

    def length(self, source, target):
        return abs(self.points[source] - self.points[target])

    def seconds(self, plan):
        """A start and an end for each move, which waits for all that it could meet."""
        moves, rows, heading = list(plan), [], {}
        for index, (robot, source, target) in enumerate(moves):
            vehicle, way = self.vehicles[robot], self.points[target] - self.points[source]
            turn = way / heading[robot] if way and robot in heading else 1
            turning = abs(math.atan2(turn.imag, turn.real)) / (vehicle.turn_rate or math.inf)
            passage = [moves[index]]
            for later in moves[index + 1 :]:
                if later.pebble != robot or self.waypoints[later.source].may_wait:
                    break
                passage.append(later)
            begin = max(
                (
                    end + turning * (other.pebble == robot)
                    for other, (_, end) in zip(moves, rows, strict=False)
                    if other.pebble == robot or any(self.conflict(other, own) for own in passage)
                ),
                default=0,
            )
            limit = self.arcs[robot][source, target].speed_limit
            speed = min(filter(None, (vehicle.speed, limit)), default=1)
            rows.append((begin, begin + abs(way) / speed))
            heading |= {robot: way} if way else {}
        return rows

    def conflict(self, one, other):
        ways = one[1:], other[1:]
        return self.holds(*ways[0]) & self.holds(*ways[1]) or self.touch(one[0], other[0], ways)

    def is_posed(self):
        """Whether it is a floor that an `Instance` takes, and that has no limit of `solve`."""
        goals = [*self.filled, *(min(each) for each in self.ends if each and len(each) == 1)]
        is_placed = len(set(self.points)) > 1
        are_apart = all(
            self.points[one] != self.points[other] for one, other in combinations(goals, 2)
        )
        named = {name for lane in self.lanes for name in lane.types}
        are_known = not named or all(each.type in named for each in self.vehicles)
        can_start = self.is_step(self.start, self.start, False) is not None
        return is_placed and are_apart and are_known and can_start


def random_floor(seed, rules=None):
    """With these `RULES`, or else some of them; and any of the older ones."""
    rng = random.Random(f"{seed} {rules}")
    rules = rules if rules is not None else [each for each in RULES if rng.random() < 0.45]
    while not (floor := _drawn(rng, rules)).is_posed():
        pass
    return floor


def _drawn(rng, rules):
    def some(rule, choices, nothing=None):
        return rng.choice(choices) if rule in rules else nothing

    size, count = rng.randint(5, 7), rng.randint(2, 3) + (rng.random() < 0.1)
    waypoints = [
        pm.Waypoint(
            name,
            rng.randrange(5),
            rng.randrange(4),
            groups=rng.choice([()] * 9 + [("a",), ("b",)]),
            may_wait=some("no waiting", [True, True, False], True),
        )
        for name in range(size)
    ]
    edges = {(rng.randrange(vertex), vertex) for vertex in range(1, size)}
    edges |= {tuple(sorted(rng.sample(range(size), 2))) for _ in range(rng.randint(1, 5))}
    lanes = []
    for edge in sorted(edges):
        more = {
            "speed_limit": rng.choice([None, None, 0.5, 4]),
            "types": some("types", [(), (), ("tug", "fork"), ("tug",), ("fork",)], ()),
            "groups": some("lane groups", [(), (), ("a",), ("c",)], ()),
        }
        lanes += [pm.Lane(*way, **more) for way in (edge, edge[::-1]) if rng.random() < 0.93]
    vehicles = [
        pm.Vehicle(
            some("types", ["tug", "fork"]),
            some("bodies", [0.1, 0.3, 0.3, 0.5, 0.6, None]),
            rng.choice([None, 1, 2]),
            rng.choice([None, 0.5, 2]),
        )
        for _ in range(count)
    ]
    start, goals = (rng.sample(range(size), count) for _ in range(2))
    shared = set(rng.sample(range(size), 3))
    ends, filled = [rng.choice([{goal}, {goal}, {goal}, shared, None]) for goal in goals], set()
    if rng.random() < 0.15:
        ends, filled = [None] * count, set(goals[rng.randint(0, 1) :])
    pinned = [0] if not filled and rng.random() < 0.1 else []
    ends[: len(pinned)] = [None] * len(pinned)
    following = rng.random() < 0.75
    rotation = following and rng.random() < 0.5
    return Floor(
        waypoints, lanes, vehicles, tuple(start), ends, filled, pinned, following, rotation
    )
