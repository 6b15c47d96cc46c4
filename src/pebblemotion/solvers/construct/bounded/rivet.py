"""Partition and sort at a rivet: the paper's Lemma 9.

Precondition: the root's branches fall into one side with m - 1 vertices and another, of two
branches or more, with m. Bound: O(mD + m² log m) moves, and O(mD) to exchange two pebbles.
"""

from pebblemotion.solvers.construct.bounded.workspace import ColouredGoal, Colours, Workspace
from pebblemotion.structure.subtree import Subtree


def sort_at_rivet(
    workspace: Workspace, tree: Subtree, colours: Colours, goal: ColouredGoal
) -> bool:
    """Reach `goal` inside `tree`. Returns False, and moves nothing, if its root is no rivet."""
    count = len(goal)
    if count < 2:
        workspace.fill(tree, goal)
        return True
    home_tops, other_tops = tree.split(count - 1)
    if len(other_tops) < 2:
        return False
    # Alternate branches by size, so that the siding gets a fair share.
    home = tree.below(home_tops)[:count]
    main, siding = tree.below(other_tops[::2])[:count], tree.below(other_tops[1::2])[:count]
    if len(main) + len(siding) < count:
        return False
    # The first pebble starts past the hub: on the siding if the main stack will overflow into it.
    overflows = len(main) < count - 1
    first = siding if overflows else main
    stage = [first[len(first) - 1], *home[: count - 1]]
    wanted = workspace.stage(tree, stage, goal)
    held = [colours[pebble] for pebble in workspace.pebbles_on(stage)]
    stacks = workspace.stacks
    stacks.lay(0, home, count - 1, count - 2)
    stacks.lay(1, main, not overflows, len(main) - 1)
    stacks.lay(2, siding, overflows, len(siding) - 1)
    workspace.merge_sort.sort(held, wanted, len(main), len(siding))
    stacks.walk()
    workspace.fill(tree, goal)
    return True
