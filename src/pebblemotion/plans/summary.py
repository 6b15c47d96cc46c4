"""A plan's costs beside their lower bounds, as fields and as text."""

from typing import Any

from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timing import time_costs

_COSTS_AND_BOUNDS = {
    "moves": "lower_bound",
    "makespan": "makespan_lower_bound",
    "sum_of_costs": "sum_of_costs_lower_bound",
}


def sizes(instance: Instance) -> dict[str, Any]:
    return {"vertices": len(instance.board), "pebbles": len(instance.pebbles)}


def costs(plan: Plan | None) -> dict[str, Any]:
    """Each cost and its lower bound; the same keys with None where there is no plan."""
    keys = [key for pair in _COSTS_AND_BOUNDS.items() for key in pair]
    if plan is None:
        return dict.fromkeys([*keys, "optimal"])
    makespan, sum_of_costs = time_costs(len(plan.instance.board), plan.moves)
    farthest, total = int(plan.distances.max(initial=0)), int(plan.distances.sum(dtype="int64"))
    values = [len(plan), plan.lower_bound, makespan, farthest, sum_of_costs, total]
    return dict(zip(keys, values, strict=True)) | {"optimal": plan.optimal}


def cost_table(fields: dict[str, Any]) -> str:
    return "\n".join(
        f"  {cost.replace('_', ' '):<13}{fields[cost]:>15,}   lower bound {fields[bound]:,}"
        + (", optimal" if fields[cost] == fields[bound] else "")
        for cost, bound in _COSTS_AND_BOUNDS.items()
    )
