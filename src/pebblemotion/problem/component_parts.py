"""Cutting a problem into the components in which there is something to do."""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.limits import checkpoint
from pebblemotion.problem.problem import Part, Problem


def component_parts(
    problem: Problem, component: IntArray, order: IntArray, busy: IntArray
) -> Iterator[Part]:
    """A part for each component with a `busy` vertex. `order` lists the vertices by component."""
    begins = component[order].searchsorted(np.arange(component.max() + 2))
    for number in np.unique(component[busy]).tolist():
        checkpoint()
        yield problem.restrict(np.sort(order[begins[number] : begins[number + 1]]))
