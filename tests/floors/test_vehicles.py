"""Sites and vehicles in Python: what they take, what they refuse, and what a no says."""

import math
import pickle

import pytest

import pebblemotion as pm
from sites import site

TUG, FORK = pm.Vehicle("tug"), pm.Vehicle("fork")
# A corridor with a bay, which lies 1 m off it.
SIDING = {"w": (0, 0), "m": (3, 0), "e": (6, 0), "bay": (3, 1)}


def siding(bay=None, stations=(), **lane):
    """`bay` changes that waypoint, and `lane` the lanes to it."""
    return site(SIDING, ["w m", "m e", ("m bay", lane)], {"bay": bay or {}}, stations)


def swap(board, **options):
    return pm.Instance(board, {"a": "w", "b": "e"}, {"a": "e", "b": "w"}, **options)


@pytest.mark.parametrize("field", ["radius", "speed", "turn_rate"])
@pytest.mark.parametrize("value", [-1, math.inf, math.nan, "1", True, 1e300])
def test_a_bad_number_is_refused(field, value):
    with pytest.raises(pm.InputError, match=f"the {field.replace('_', ' ')} must be"):
        pm.Vehicle(**{field: value})


@pytest.mark.parametrize(
    ("board", "vehicles", "message"),
    [
        (siding(), pm.Vehicle(radius=3.1), "'w' and 'e' are only 6 m apart, so they overlap"),
        (siding(types=("tug",)), FORK, "there is no vehicle type 'fork'; the site has 'tug'"),
        (
            pm.Board([[*"wm"], [*"me"]]),
            pm.Vehicle(radius=1),
            "a radius needs the waypoints' coordinates",
        ),
        (pm.Board([[*"wm"], [*"me"]]), pm.Vehicle(turn_rate=1), "a turn rate needs the waypoints'"),
        (siding(), {"c": TUG}, "a vehicle for 'c', which is not a pebble"),
        (siding(), {"a": 0.4}, "the vehicle of 'a' is 0.4, not a Vehicle"),
        (siding(), [TUG, TUG], "vehicles are a Vehicle or"),
    ],
)
def test_bad_vehicles_are_refused(board, vehicles, message):
    with pytest.raises(pm.InputError, match=message):
        swap(board, vehicles=vehicles)


def test_a_start_must_be_open_to_its_type():
    board = site(SIDING, [("w m", {"types": ("fork",)}), "m bay"], {"bay": {"types": ("tug",)}})
    with pytest.raises(pm.InputError, match="'bay', which is not open to its type 'fork'"):
        pm.Instance(board, ["m", "bay"], ["m", "w"], vehicles={0: TUG, 1: FORK})
    with pytest.raises(pm.InputError, match="is a node for 'tug' and not for 'fork'"):
        pm.Instance(board, ["bay"], ["w"], vehicles=FORK)


@pytest.mark.parametrize(
    ("waypoints", "lanes", "message"),
    [
        ([pm.Waypoint("a"), pm.Waypoint("a")], [], "vertex 'a' is listed twice"),
        ([pm.Waypoint("a")], [pm.Lane("a", "b")], "ends at 'b', which is not a vertex"),
        ([pm.Waypoint("a", math.nan, 0)], [], "a coordinate of 'a' is nan"),
        ([pm.Waypoint("a", types="tug")], [], "must be tuples"),
        ([pm.Waypoint("a", groups=(1,))], [], "must be tuples of text"),
        ([pm.Waypoint("a", actions=("pick",))], [], "its actions of Action"),
        ([pm.Waypoint("a", elevation=None)], [], "a coordinate of 'a' is None"),
        ([pm.Waypoint("a")], [pm.Lane("a", "a", length=-1)], "the length of edge"),
        ([pm.Waypoint("a")], [pm.Lane("a", "a", speed_limit=0)], "the speed limit of"),
        (["a"], [], "'a' is not a Waypoint"),
    ],
)
def test_a_bad_site_is_refused(waypoints, lanes, message):
    with pytest.raises(pm.InputError, match=message):
        pm.Site(waypoints, lanes)


@pytest.mark.parametrize(
    ("instance", "kind", "cause"),
    [
        (
            swap(siding(), vehicles=pm.Vehicle(radius=0.6)),
            "bodies",
            "'a' and 'b', with a radius of 0.6 m",
        ),
        (swap(siding({"may_wait": False})), "no-waiting", "nobody may wait on 'bay'"),
        (swap(siding({"x": 4, "y": 0})), "exclusive", "holds the place of 'bay'"),
        (swap(siding({"y": 0})), "exclusive", "'m' and 'bay' share a place"),
        (
            pm.Instance(siding(), ["w", "e"], ["m", "bay"], vehicles=pm.Vehicle(radius=0.6)),
            "bodies",
            "'m' and 'bay' are only 1 m apart",
        ),
        (
            pm.Instance(
                site(
                    SIDING, [("w m", {"types": ("fork",)}), "m e", ("m bay", {"types": ("tug",)})]
                ),
                ["w", "e"],
                ["bay", "m"],
                vehicles={0: FORK, 1: TUG},
            ),
            "vehicle-type",
            "pebble 0 is of the type 'fork', whose lanes do not lead to its goal 'bay'",
        ),
    ],
)
def test_a_no_names_its_cause(instance, kind, cause):
    verdict = pm.decide(instance)
    assert (verdict.solvable, verdict.kind, cause in verdict.reason) == (False, kind, True)


def test_a_no_blames_no_body_that_points_would_share():
    verdict = pm.decide(swap(site(SIDING, ["w m", "m e"]), vehicles=pm.Vehicle(radius=0.6)))
    assert verdict.kind == "corridor"


def test_goals_that_overlap_for_their_owners_may_suit_other_robots():
    radii = dict(enumerate(pm.Vehicle(radius=each) for each in (0.8, 0.8, 0.1, 0.1)))
    board = site({n: (x, 0) for n, x in zip("abcdef", (0, 3, 4, 7, 10, 13), strict=True)}, ["e f"])
    instance = pm.Instance(board, [*"aebc"], [*"bcaf"], vehicles=radii)
    assert (pm.decide(instance).kind, bool(pm.decide(instance, unlabelled=True))) == (
        "bodies",
        True,
    )


def test_discs_may_touch_and_each_has_its_own_radius():
    for radii in ((0.5, 0.5), (0.9, 0.1), (1, None)):
        vehicles = {name: pm.Vehicle(radius=each) for name, each in zip("ab", radii, strict=True)}
        assert len(pm.solve(swap(siding(), vehicles=vehicles))) == 6


def test_levels_do_not_meet():
    places = {"a": (0, 0), "b": (4, 0), "c": (2, -2), "d": (2, 2)}
    for level, steps in (("", 2), ("loft", 1)):
        board = site(places, ["a b", "c d"], {name: {"level": level} for name in "cd"})
        instance = pm.Instance(board, [*"ac"], [*"bd"], vehicles=pm.Vehicle(radius=0.3))
        assert pm.solve(instance).schedule().makespan == steps


def test_drawn_positions_serve_as_metres():
    board = pm.Board([[*"wm"], [*"me"]], positions={"w": (0, 0), "m": (3, 0), "e": (3, 4)})
    instance = pm.Instance(board, ["w"], ["e"], vehicles=pm.Vehicle(speed=2, turn_rate=math.pi))
    plan = pm.solve(instance, objective="seconds")
    assert plan.cost == plan.bound == 1.5 + 0.5 + 2


def test_a_station_is_a_start_or_a_goal():
    stations = [
        pm.Station("S1", ("w",), "dock"),
        pm.Station("ends", ("w", "e")),
        pm.Station("m", ("bay",)),
        pm.Station("shut", ("bay",), is_locked=True),
    ]
    board = siding(stations=stations)
    instance = pm.Instance(board, ["dock", "m", "station:m"], ["ends", pm.AnyOf(["S1", "m"]), "m"])
    assert list(instance.start.values()) == ["w", "m", "bay"]
    assert list(instance.goal.values()) == [pm.AnyOf(["w", "e"]), pm.AnyOf(["w", "m"]), "m"]
    with pytest.raises(pm.InputError, match="the start 'ends' stands for 'w', 'e'"):
        pm.Instance(board, ["ends"], ["m"])
    with pytest.raises(pm.InputError, match="the goal 'shut' is a locked location"):
        pm.Instance(board, ["m"], ["shut"])


def test_a_robot_may_start_and_end_where_nobody_waits_but_no_other_stops_there():
    board = siding({"may_wait": False})
    instance = pm.Instance(board, ["bay", "w"], ["w", "bay"])
    assert len(pm.solve(instance)) == 6
    waiting = [(0, "bay", "m"), (0, "m", "bay"), (1, "w", "m"), (1, "m", "w"), (0, "bay", "m")]
    with pytest.raises(pm.InvalidPlan, match=r"move 1: .* nobody may wait there"):
        pm.verify(instance, waiting)


@pytest.mark.parametrize(
    ("paths", "fault"),
    [
        (["wmme", "eeeB"], "nobody may wait there"),
        (["wme", "eeB"], "the whole way must be clear"),
        (["wwme", "eB"], None),
    ],
)
def test_a_timed_plan_enters_a_passage_only_when_it_can_go_on(paths, fault):
    places = {"w": (0, 0), "m": (1, 0), "e": (2, 0), "B": (3, 0)}
    board = site(places, ["w m", "m e", "e B"], {"m": {"may_wait": False}})
    instance = pm.Instance(board, [*"we"], [*"eB"])
    timed = pm.TimedPlan.from_paths(instance, paths)
    if fault:
        with pytest.raises(pm.InvalidPlan, match=fault):
            pm.verify(instance, timed)
    else:
        pm.verify(instance, timed)
        assert pm.solve(instance).precedence().waits_for[1].max() == 0


@pytest.mark.parametrize(
    ("seconds", "fault"),
    [
        ([(0, 3), (5, 7), (7, 10)], None),
        ([(0, 2.9), (5, 7), (7, 10)], "move 0: .* that takes 3 s, and it is given 2.9"),
        ([(0, 3), (5, 6.9), (7, 10)], "move 1: .* that takes 2 s"),
        ([(0, 3), (4.9, 7), (7, 10)], "move 1: .* arrives only at 3 s and needs 2 s to turn"),
        ([(0, 3), (5, 7), (6.9, 10)], "move 2: .* within 0.8 m of pebble 0"),
    ],
)
def test_given_seconds_are_checked(seconds, fault):
    vehicle = pm.Vehicle(radius=0.4, speed=1, turn_rate=math.pi / 4)
    instance = pm.Instance(siding(speed_limit=0.5), [*"we"], ["bay", "m"], vehicles=vehicle)
    moves = [(0, "w", "m"), (0, "m", "bay"), (1, "e", "m")]
    if fault:
        with pytest.raises(pm.InvalidPlan, match=fault):
            pm.verify(instance, moves, seconds=seconds)
    else:
        pm.verify(instance, moves, seconds=seconds)
        assert pm.Plan.from_moves(instance, moves).precedence().seconds().round(9).tolist() == [
            *map(list, seconds)
        ]


def test_the_quickest_way_is_not_the_shortest():
    places = {"a": (0, 0), "b": (8, 0), "c": (4, 3)}
    board = site(places, [("a b", {"speed_limit": 0.5}), "a c", "c b"])
    for turn_rate, moves in ((1, 2), (0.1, 1)):
        instance = pm.Instance(
            board, ["a"], ["b"], vehicles=pm.Vehicle(speed=1, turn_rate=turn_rate)
        )
        plan = pm.solve(instance, objective="seconds")
        assert (len(plan), plan.bound) == (moves, plan.cost)


def test_each_type_has_its_own_length_and_the_fastest_of_equal_lanes():
    lanes = [("tug", 40, None), ("fork", 4, 0.1), ("fork", 4, 2)]
    edges = [("w m", {"types": (t,), "length": n, "speed_limit": limit}) for t, n, limit in lanes]
    board = site(SIDING, edges)
    for start, seconds, distance in (([*"we"], 40, 40), ([*"ew"], 2, 4)):
        goal = [each.replace("w", "m") for each in start]
        instance = pm.Instance(board, start, goal, vehicles={0: TUG, 1: FORK})
        plan = pm.solve(instance, objective="seconds")
        assert (plan.cost, plan.distance, plan.distance_lower_bound) == (
            seconds,
            distance,
            distance,
        )
    with pytest.raises(pm.InvalidPlan, match="that takes 2 s"):
        pm.verify(instance, plan, seconds=[(0, 1)])


def test_all_of_it_can_be_pickled():
    vehicles = {"a": pm.Vehicle("tug", 0.3, 2), "b": FORK}
    board = site(
        SIDING, ["w m", ("m e", {"types": ("tug", "fork")}), ("m bay", {"types": ("tug",)})]
    )
    precedence = pm.solve(swap(board, vehicles=vehicles), objective="seconds").precedence()
    copy = pickle.loads(pickle.dumps(precedence))
    assert (copy.seconds() == precedence.seconds()).all()
    assert copy.plan.instance.vehicles == vehicles


def test_an_analysis_says_what_it_leaves_aside():
    analysis = pm.analyze(swap(siding({"may_wait": False}), vehicles=pm.Vehicle(radius=0.1)))
    assert analysis.floor_rules == ("waypoints where nobody waits", "bodies")
    assert (analysis.solvable, bool(analysis.least_bound.caveat)) == (False, True)
