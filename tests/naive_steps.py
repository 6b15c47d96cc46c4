"""A slow and obvious judge of timed plans, sharing no code with the product."""

import networkx as nx


def first_fault(graph, steps, following=True, rotation=False):
    """The first step that breaks a rule, or None. Each step is {pebble: vertex}."""
    for number, after in enumerate(steps):
        before = steps[max(number - 1, 0)]
        moves = [(before[pebble], after[pebble]) for pebble in after]
        moves = [(source, target) for source, target in moves if source != target]
        if (
            len(set(after.values())) < len(after)
            or not all(graph.has_edge(*move) for move in moves)
            or any((target, source) in moves for source, target in moves)
            or (not following and any(target in before.values() for _, target in moves))
            or (not rotation and not nx.is_directed_acyclic_graph(nx.DiGraph(moves)))
        ):
            return number
    return None


def last_arrivals(steps):
    return [
        max((n for n in range(1, len(steps)) if steps[n][each] != steps[n - 1][each]), default=0)
        for each in steps[0]
    ]


def assert_runs(instance, schedule):
    """The schedule solves the instance under its rule, at the costs it claims."""
    steps = [schedule.positions(step) for step in range(schedule.makespan + 1)]
    assert first_fault(nx.Graph(instance.board.edges()), steps, schedule.following) is None
    assert (steps[0], steps[-1]) == (dict(instance.start), dict(instance.goal))
    arrivals = last_arrivals(steps)
    assert (schedule.makespan, schedule.sum_of_costs) == (max(arrivals, default=0), sum(arrivals))
    assert schedule.makespan >= schedule.makespan_lower_bound
    assert schedule.sum_of_costs >= schedule.sum_of_costs_lower_bound
    return steps
