"""Unlabelled pebbles: every goal can be filled unless some component has too few pebbles."""

from dataclasses import replace

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.counting import counted
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.solvability.wording import unsolvable, vertex_in_words
from pebblemotion.verdict import Verdict


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    blocks, start, filled = problem.structure.blocks, problem.start, problem.goals.filled
    component = as_array(blocks.component)
    pebbles, goals, size = (
        np.bincount(each, minlength=blocks.component_count)
        for each in (component[start], component[filled], component)
    )
    if (pebbles >= goals).all():
        if problem.features not in Feature.UNLABELLED | Feature.ROTATION:
            raise Undecided("no exact test is known for unlabelled pebbles under these rules")
        return Verdict(True)
    # With no pebble to spare, those in a crowded component are the ones that cannot get home.
    if len(start) == len(filled):
        witness = start[(pebbles > goals)[component[start]].argmax()]
    else:
        witness = filled[(pebbles < goals)[component[filled]].argmax()]
    own, order = component[witness], as_array(blocks.order)
    reason = (
        f"the component of the board around {vertex_in_words(problem, witness)} holds "
        f"{counted(pebbles[own], 'pebble')} but {counted(goals[own], 'goal')}"
    )
    inside = np.flatnonzero(component[start] == own)
    found = unsolvable(problem, "component", reason, inside, order[component[order] == own])
    return replace(found, holes=int(size[own] - pebbles[own]))
