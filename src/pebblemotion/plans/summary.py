"""A verified plan's costs beside their lower bounds, as fields and as text."""

from typing import Any

from pebblemotion.distances.timing import rounded
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.problem.kinds import Objective
from pebblemotion.structure.geometry import Floats

_COSTS_AND_BOUNDS = {
    "moves": "lower_bound",
    "makespan": "makespan_lower_bound",
    "sum_of_costs": "sum_of_costs_lower_bound",
}
_MEASURES = {"distance": "distance_lower_bound", "duration": "duration_lower_bound"}
_KEYS = [*(key for pair in _COSTS_AND_BOUNDS.items() for key in pair), "optimal"]
_LATER_KEYS = ["makespan_cut_bound", "optimal_for"]


def sizes(instance: Instance) -> dict[str, Any]:
    return {"vertices": len(instance.board), "pebbles": len(instance.pebbles)}


def costs(plan: Plan | None, following: bool = True) -> dict[str, Any]:
    """Each cost and its lower bound; the same keys with None where there is no plan.

    `optimal_for` lists the costs that no plan can beat. Only a board with lengths has a `distance`,
    and only a plan that `has_seconds` has a `duration`.
    """
    if plan is None:
        return dict.fromkeys(_KEYS + _LATER_KEYS)
    schedule = plan.schedule(following)
    following = schedule.following
    fields = _fields(plan, plan, schedule.makespan, schedule.sum_of_costs, following)
    if has_seconds(plan):
        _add_duration(fields, plan, plan.precedence().seconds())
    return fields


def has_seconds(plan: Plan | TimedPlan) -> bool:
    """Whether it was solved for them, or some vehicle has a speed or a turn rate."""
    return plan.instance.robots.have_pace or (isinstance(plan, Plan) and _aims_at_seconds(plan))


def _aims_at_seconds(plan: Plan) -> bool:
    return plan._outcome is not None and plan._outcome.objective == Objective.SECONDS


def _add_duration(fields: dict[str, Any], plan: Plan, seconds: Floats) -> None:
    duration = rounded(seconds.max(initial=0))
    least = plan.bound if _aims_at_seconds(plan) else min(plan._least_seconds(), duration)
    fields |= {"duration": duration, "duration_lower_bound": least}
    fields["optimal_for"] += ["duration"] * (duration == least)


def cost_and_bound(plan: Plan | None) -> dict[str, Any]:
    """In the unit of the objective that was solved for."""
    return (
        {"cost": plan.cost, "bound": plan.bound}
        if plan is not None
        else dict.fromkeys(("cost", "bound"))
    )


def timed_costs(
    timed: TimedPlan, unlabelled: bool = False, following: bool = True
) -> dict[str, Any]:
    """As `costs`, at the plan's own steps, with the rules that it needs."""
    rules = {"needs_following": timed.needs_following, "needs_rotation": timed.needs_rotation}
    bounding = Plan(timed.instance, [], unlabelled=unlabelled)
    total = timed._sum_over_all if unlabelled else timed.sum_of_costs
    following &= not timed.instance.robots.has_bodies
    fields = _fields(bounding, timed, timed.makespan, total, following)
    if timed.seconds is not None and has_seconds(timed):
        _add_duration(fields, bounding, timed.seconds)
    return fields | rules


def _fields(
    plan: Plan, moves: Plan | TimedPlan, makespan: int, total: int, following: bool
) -> dict[str, Any]:
    """The costs of `moves`, with the bounds and proofs that `plan` knows."""
    farthest, least_total = int(plan._journeys.max(initial=0)), int(plan._journeys.sum(dtype="i8"))
    fewest = plan.lower_bound
    values = [len(moves), fewest, makespan, farthest, total, least_total, len(moves) == fewest]
    fields: dict[str, Any] = dict(zip(_KEYS, values, strict=True))
    fields["makespan_cut_bound"] = makespan if makespan == farthest else plan._cut_bound(following)
    bounds = _COSTS_AND_BOUNDS | {"makespan": "makespan_cut_bound"}
    if plan.instance.board.structure.lengths is not None:
        fields["distance"] = moves.distance
        fields["distance_lower_bound"] = plan.distance_lower_bound
        bounds["distance"] = "distance_lower_bound"
    proven, outcome = None, plan._outcome
    if outcome and outcome.proves(outcome.objective):
        is_timed = Objective(outcome.objective).is_timed
        if outcome.following == following or not is_timed:
            proven = outcome.objective.replace("-", "_")
    fields["optimal_for"] = [
        cost for cost, bound in bounds.items() if fields[cost] == fields[bound] or cost == proven
    ]
    return fields


def cost_table(fields: dict[str, Any], solved: Plan | None = None) -> str:
    """With the plan that was `solved`, its objective has any higher bound that a prover found."""
    outcome = solved._outcome if solved is not None else None
    aim = outcome and outcome.objective.replace("-", "_")
    lines = []
    for cost, bound in (_COSTS_AND_BOUNDS | _MEASURES).items():
        if cost not in fields:
            continue
        form = ",.2f" if cost in _MEASURES else ","
        line = f"  {cost.replace('_', ' '):<13}{fields[cost]:>15{form}}"
        line += f"   lower bound {fields[bound]:{form}}"
        least = fields[bound]
        if cost == "makespan" and fields["makespan_cut_bound"] > least:
            least = fields["makespan_cut_bound"]
            line += f", from cuts {least:,}"
        if solved is not None and cost == aim and least < solved.bound < fields[cost]:
            line += f", from search {solved.bound:{form}}"
        line += ", optimal" * (cost in fields["optimal_for"])
        lines.append(line + "; seconds, without delays" * (cost == "duration"))
    return "\n".join(lines)


def solvers_line(plan: Plan) -> str:
    """The line under the cost table. A plan of no moves may have needed no solver."""
    return f"  {'solvers':<13}{', '.join(plan.solvers) or 'none'}"


def rules_needed(fields: dict[str, Any]) -> str:
    if fields["needs_rotation"]:
        return "It needs following and rotation, so it is standard MAPF but not a pebble plan."
    if fields["needs_following"]:
        return "It needs following, and no rotation."
    return "It needs neither following nor rotation."
