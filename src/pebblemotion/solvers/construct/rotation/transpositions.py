"""Letting two pebbles of one zone exchange their parts, if the zone has a cycle.

Both go to one part with a cycle. Then every step of every pebble is taken back, with the two in
each other's roles. That takes O(qN) steps along the tree of parts.
"""

from itertools import pairwise

from pebblemotion.solvers.construct.rotation.part_tree import PartTree


def transpose(tree: PartTree, one: int, other: int, meeting: int) -> None:
    """`meeting` is a part of their zone that has a cycle."""
    tree.steps = []
    for held in ((one,), (one, other)):
        tree.held = held
        _bring(tree, held[-1], meeting)
    steps, tree.steps = tree.steps, []
    role = {one: other, other: one}
    for pebble, source, _ in reversed(steps):
        tree.step(role.get(pebble, pebble), source)


def _bring(tree: PartTree, pebble: int, meeting: int) -> None:
    """One corridor at a time, each entered only with enough holes ahead to leave it again."""
    towards = dict(pairwise(tree.way(tree.holding(pebble), meeting.__eq__)))
    while (here := tree.holding(pebble)) != meeting:
        ahead = towards[here]
        corridor = _corridor(tree, here, ahead)
        needed = len(corridor) + (tree.size[corridor[-1]] == 1)
        if tree.holes_beyond(here, ahead) < needed:
            roomy = [each for each in tree.gates[here] if tree.holes_beyond(here, each)]
            if tree.size[here] > 1:
                _clear_from_cycle(tree, here, ahead, needed)
            elif len(tree.gates[here]) > 2 and len(roomy) > 1:
                _clear_from_hub(tree, pebble, ahead, needed)
            else:  # The holes are behind it, and can pass it only at the corridor's other end.
                corridor = _corridor(tree, here, next(each for each in roomy if each != ahead))
                towards.update(zip(corridor, [here, *corridor], strict=False))
        for part in corridor:
            _advance(tree, pebble, part)


def _corridor(tree: PartTree, here: int, ahead: int) -> list[int]:
    """The parts from `ahead` to the next hub or cycle."""
    corridor = [ahead]
    while tree.size[ahead] == 1 and len(tree.gates[ahead]) == 2:
        here, ahead = ahead, sum(tree.gates[ahead]) - here
        corridor.append(ahead)
    return corridor


def _advance(tree: PartTree, pebble: int, part: int) -> None:
    tree.shift(tree.way_to_hole(part, tree.holding(pebble)))
    tree.step(pebble, part)


def _clear_from_cycle(tree: PartTree, here: int, ahead: int, needed: int) -> None:
    while tree.holes_beyond(here, ahead) < needed:
        tree.shift(tree.way_to_pebble(ahead, here)[::-1] + tree.way_to_hole(here, ahead))


def _clear_from_hub(tree: PartTree, pebble: int, ahead: int, needed: int) -> None:
    """The pebble waits in the branch with the fewest holes, while those of the others go ahead.

    If that shuts in too many, another branch gets a single hole, and it waits there next.
    """
    hub = tree.holding(pebble)
    branches = [each for each in tree.gates[hub] if each != ahead]

    def holes(branch: int) -> int:
        return tree.holes_beyond(hub, branch)

    def pass_pebble(source: int, target: int) -> None:
        tree.shift([*tree.way_to_pebble(source, hub)[::-1], hub, *tree.way_to_hole(target, hub)])

    while holes(ahead) < needed:
        waiting = min(filter(holes, branches), key=holes)
        others = [each for each in branches if each != waiting]
        _advance(tree, pebble, waiting)
        for branch in others:
            while holes(ahead) < needed and holes(branch):
                pass_pebble(ahead, branch)
        if holes(ahead) < needed:
            pass_pebble(others[0], ahead)
        tree.step(pebble, hub)
