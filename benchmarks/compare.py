"""Side by side with other solvers, given as binaries: first plans, and plans after some seconds.

One solver runs at a time, with every core and its default seed. Seconds are those of the whole
process, by the wall clock. Our verifier replays and measures every plan under the rules of
standard MAPF. entrants.py says whose the solvers are.
"""

from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

import entrants
import instances
from entrants import Entrant, Result
from measuring import parser_for, row, table

import pebblemotion as pm

Results = dict[str, dict[str, Result]]
"""By instance, then by solver. Ours comes first."""

MEASURES = {"sum_of_costs": "Sum of costs", "makespan": "Makespan", "seconds": "Seconds"}


def contest(
    field: Sequence[Entrant], cases: dict[str, pm.Instance], seconds: int, first: Results | None
) -> Results:
    """First plans; or, given those, improved ones from the solvers that had a first."""
    return {
        name: {
            each.name: first[name][each.name]
            if first and first[name][each.name].failure
            else entrants.run(each, instance, seconds, improving=bool(first))
            for each in field
        }
        for name, instance in cases.items()
    }


def report(title: str, results: Results, measures: Sequence[str]) -> None:
    if not results:
        return
    us, *peers = next(iter(results.values()))
    print(f"\n### {title}\n\nSum of costs / makespan / seconds. Bold is where a peer beats us.")
    table("Instance", us, *peers)
    for name, each in results.items():
        row(name, *(cell(result, each[us], measures) for result in each.values()))
    if not peers:
        return
    headings = (f"{MEASURES[measure]}: ours over theirs (losses)" for measure in measures)
    table("Peer", "Both solved", "Only we", "Only they", *headings)
    for peer in peers:
        pairs = [(each[us], each[peer]) for each in results.values()]
        both = [pair for pair in pairs if not pair[0].failure and not pair[1].failure]
        alone = (sum(not pair[side].failure for pair in pairs) - len(both) for side in (0, 1))
        row(peer, len(both), *alone, *(mean_ratio(both, measure) for measure in measures))


def cell(result: Result, ours: Result, measures: Sequence[str]) -> str:
    if result.failure:
        return f"{result.failure}, {result.seconds:.1f} s"
    texts = []
    for measure in MEASURES:
        value = getattr(result, measure)
        text = f"{value:.2f}" if measure == "seconds" else f"{value:,}"
        wins = measure in measures and (ours.failure or value < getattr(ours, measure))
        texts.append(f"**{text}**" if wins else text)
    return " / ".join(texts)


def mean_ratio(pairs: list[tuple[Result, Result]], measure: str) -> str:
    ratios = [getattr(ours, measure) / getattr(theirs, measure) for ours, theirs in pairs]
    return f"{geometric_mean(ratios):.2f} ({sum(each > 1 for each in ratios)})" if ratios else ""


def report_at_once(peers: Sequence[Entrant], cases: dict[str, pm.Instance], seconds: int) -> None:
    """With no effort, beside LaCAM3's first plan. Seconds are those of solving alone."""
    field = [entrants.PEBBLEMOTION_AT_ONCE, entrants.PEBBLEMOTION_LACAM]
    for each in peers:
        if each.name == "LaCAM3":
            field += [each, each._replace(name="LaCAM3, stripped", first=entrants.LACAM3_STRIPPED)]
    results = {
        name: {solver: run._replace(seconds=run.solving_seconds) for solver, run in runs.items()}
        for name, runs in contest(field, cases, seconds, None).items()
    }
    report("With `--effort 0`, in seconds of solving", results, list(MEASURES))


def plot(rounds: list[Results], path: Path) -> None:
    """A panel for each instance of the last round. Every point is a run of its own."""
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "compare", "font.size": 9})
    rows = len(rounds[-1]) // 3 + 1
    figure, grid = plt.subplots(rows, 3, figsize=(9.5, 2.8 * rows), layout="constrained")
    panels = list(grid.flat)
    for (name, solvers), axes in zip(rounds[-1].items(), panels, strict=False):
        for solver, marker in zip(solvers, "os^D", strict=False):
            runs = [each[name][solver] for each in rounds]
            points = sorted((run.seconds, run.sum_of_costs) for run in runs if not run.failure)
            times, costs = zip(*points, strict=True) if points else ((), ())
            axes.semilogx(times, costs, marker=marker, markersize=4, label=solver)
        failed = ", ".join(solver for solver, result in solvers.items() if result.failure)
        axes.set_title(name + (f"\nno plan: {failed}" if failed else ""), fontsize=9)
        axes.set(xlabel="seconds", ylabel="sum of costs")
        axes.xaxis.set_major_locator(plt.LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        axes.yaxis.set_major_formatter("{x:,.0f}")
    for axes in panels[len(rounds[-1]) :]:
        axes.set_axis_off()
    panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = parser_for(__doc__)
    entrants.add_peer_options(parser)
    parser.add_argument("--seconds", type=int, nargs="+", default=[2, 10], help="time limits")
    parser.add_argument("--long", action="store_true", help="more instances, and improve all")
    parser.add_argument("--plot", type=Path, help="draw cost against time (needs matplotlib)")
    options, source = instances.parse_source(parser)
    peers, limit = entrants.given_peers(options), max(options.seconds)
    labelled = [entrants.PEBBLEMOTION, *(each for each in peers if not each.unlabelled)]
    unlabelled = [entrants.PEBBLEMOTION_UNLABELLED, *(each for each in peers if each.unlabelled)]

    def made(cases: list[instances.Case]) -> dict[str, pm.Instance]:
        return {str(case): case.make(source) for case in instances.available(cases, source)}

    print(f"Seed {source.seed}. Ratios are geometric means over the instances that both solved.")
    print(f"A solver is killed {entrants.GRACE_SECONDS} s after its time limit.", end=" ")
    print(f"One with no first plan in {limit} s is not run again.")
    print("Our first plan is the one without `--improve`, which has had the default effort.")
    table("Solver", "Arguments", "For a first plan", "To improve")
    for each in labelled + unlabelled:
        words = each.arguments, each.first, each.improving
        row(each.name, *(f"`{text}`" if text else "" for text in words))

    cases = made(instances.CONTESTED + instances.CROWDED + instances.CONTESTED_LONG * options.long)
    first = contest(labelled, cases, limit, None)
    report(f"First plans, within {limit} s", first, list(MEASURES))
    report_at_once(peers, cases, limit)
    if source.movingai and not options.long:
        cases = made(instances.CONTESTED)
    rounds = [first]
    for seconds in sorted(options.seconds):
        rounds.append(contest(labelled, cases, seconds, first))
        report(f"After {seconds} s", rounds[-1], ["sum_of_costs", "makespan"])
    if options.plot:
        plot(rounds, options.plot)
    anonymous = contest(unlabelled, made(instances.UNLABELLED), limit, None)
    report(f"Unlabelled, within {limit} s", anonymous, list(MEASURES))


if __name__ == "__main__":
    main()
