"""A verified plan's costs beside their lower bounds, as fields and as text."""

from typing import Any

from pebblemotion.arrays import Moves
from pebblemotion.bounds.journeys import length_of
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.problem.kinds import Objective

_COSTS_AND_BOUNDS = {
    "moves": "lower_bound",
    "makespan": "makespan_lower_bound",
    "sum_of_costs": "sum_of_costs_lower_bound",
}
_KEYS = [*(key for pair in _COSTS_AND_BOUNDS.items() for key in pair), "optimal"]
_LATER_KEYS = ["makespan_cut_bound", "optimal_for"]


def sizes(instance: Instance) -> dict[str, Any]:
    return {"vertices": len(instance.board), "pebbles": len(instance.pebbles)}


def costs(plan: Plan | None, following: bool = True, speed: float | None = None) -> dict[str, Any]:
    """Each cost and its lower bound; the same keys with None where there is no plan.

    `optimal_for` lists the costs that no plan can beat. Only a board with lengths has a `distance`,
    and only a `speed` gives a `duration`.
    """
    if plan is None:
        return dict.fromkeys(_KEYS + _LATER_KEYS)
    schedule = plan.schedule(following)
    fields = _fields(plan, plan.moves, schedule.makespan, schedule.sum_of_costs, following)
    if speed is not None:
        fields["duration"] = float(plan.precedence().seconds(speed).max(initial=0))
    return fields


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
    return _fields(bounding, timed._columns[2:].T, timed.makespan, total, following) | rules


def _fields(plan: Plan, moves: Moves, makespan: int, total: int, following: bool) -> dict[str, Any]:
    """The costs of `moves`, with the bounds and proofs that `plan` knows."""
    farthest, least_total = int(plan._journeys.max(initial=0)), int(plan._journeys.sum(dtype="i8"))
    fewest = plan.lower_bound
    values = [len(moves), fewest, makespan, farthest, total, least_total, len(moves) == fewest]
    fields: dict[str, Any] = dict(zip(_KEYS, values, strict=True))
    fields["makespan_cut_bound"] = makespan if makespan == farthest else plan._cut_bound(following)
    bounds = _COSTS_AND_BOUNDS | {"makespan": "makespan_cut_bound"}
    if (structure := plan.instance.board.structure).lengths is not None:
        fields["distance"] = length_of(structure, moves)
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


def cost_table(fields: dict[str, Any]) -> str:
    lines = []
    for cost, bound in (_COSTS_AND_BOUNDS | {"distance": "distance_lower_bound"}).items():
        if cost not in fields:
            continue
        form = ",.2f" if cost == "distance" else ","
        line = f"  {cost.replace('_', ' '):<13}{fields[cost]:>15{form}}"
        line += f"   lower bound {fields[bound]:{form}}"
        if cost == "makespan" and fields["makespan_cut_bound"] > fields[bound]:
            line += f", from cuts {fields['makespan_cut_bound']:,}"
        lines.append(line + (", optimal" if cost in fields["optimal_for"] else ""))
    if "duration" in fields:
        lines.append(f"  {'duration':<13}{fields['duration']:>15,.2f}   seconds, without delays")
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
