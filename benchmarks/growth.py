"""How plans grow with the board, on the families that the paper's bounds are about.

The exponent is that of moves against the vertices N, between the two sizes shown. Theorems 22
and 23 have no algorithm of their own, so where one is the least bound, moves are also divided by
its formula. Plans keep up with the theorem if that ratio does not rise.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from measuring import parser_for, row, table

import pebblemotion as pm
from pebblemotion import generate


class Series(NamedTuple):
    """A family by size and seed. The exponent is taken from `sizes[since]` to the last size.

    `bound` names the formula of `analyze` that the moves are compared with.
    """

    name: str
    make: Callable[[int, int], pm.Instance]
    sizes: tuple[int, ...]
    since: int
    bound: str | None = None


def with_root_holes(family: str, size: int, seed: int) -> pm.Instance:
    vertices = len(generate(family, size, pebbles=0).board)
    return generate(family, size, pebbles=vertices - math.isqrt(vertices), seed=seed)


def leafy_cycle(size: int, seed: int, *, spacing: int, holes: int, missing: int = 0) -> pm.Instance:
    leaves = size // spacing - missing
    pebbles = size + leaves - holes
    return generate("cycle", size, spacing=spacing, leaves=leaves, pebbles=pebbles, seed=seed)


SERIES = [
    Series("T, reversed", lambda n, _: generate("tee", n), (64, 128, 256, 512, 1024), -3),
    Series(
        "path with a leaf every N/8",
        lambda size, seed: generate("caterpillar", size, spacing=size // 8, seed=seed),
        (128, 256, 512, 1024, 2048),
        -2,
    ),
    Series(
        "cycle with a leaf, N/4 holes",
        lambda size, seed: generate("cycle", size - 1, pebbles=size - size // 4, seed=seed),
        (128, 256, 512, 1024),
        -2,
    ),
    Series(
        "square grid, 2 holes",
        lambda side, seed: generate("grid", side, pebbles=side * side - 2, seed=seed),
        (11, 16, 23, 32, 45, 64),
        -3,
    ),
    # With a constant number of holes, Theorem 4 would tie with Theorem 22.
    Series(
        "square grid, √N holes",
        partial(with_root_holes, "grid"),
        (12, 16, 23, 32, 45, 64, 91, 128),
        -3,
        "general_refined",
    ),
    Series(
        "ring chain, √N holes",
        partial(with_root_holes, "ring-chain"),
        (8, 12, 17, 24, 34, 48, 68),
        -3,
        "general_refined",
    ),
    # Theorem 23 charges for turning the cycle only along corridors of q - 2 vertices or more.
    Series(
        "cycle with a leaf every 4, 8 holes",
        partial(leafy_cycle, spacing=4, holes=8),
        (128, 256, 512, 1024),
        -2,
        "corridors",
    ),
    Series(
        "the same less two adjacent leaves",
        partial(leafy_cycle, spacing=4, holes=8, missing=2),
        (128, 256, 512, 1024),
        -2,
        "corridors",
    ),
    Series(
        "cycle with a leaf every 29, 32 holes",
        partial(leafy_cycle, spacing=29, holes=32),
        (116, 232, 464, 928),
        -2,
        "corridors",
    ),
    Series(
        "cycle with corridors of 2√N, and holes to span them",
        lambda root, seed: leafy_cycle(4 * root**2, seed, spacing=4 * root, holes=4 * root + 3),
        (6, 8, 11, 16),
        -3,
        "corridors",
    ),
]


def exponent(vertices: Sequence[int], values: Sequence[int], since: int) -> float:
    return math.log(values[-1] / values[since], vertices[-1] / vertices[since])


def report(method: str, seed: int = 0) -> dict[str, list[tuple[int, int]]]:
    """Print the tables, and return each series' (vertices, moves)."""
    table(f"Family, `{method}`", "N", "Moves", "Exponent")
    curves, compared = {}, []
    for series in SERIES:
        instances = [series.make(size, seed) for size in series.sizes]
        vertices = [len(each.board) for each in instances]
        moves = [len(pm.solve(each, method)) for each in instances]
        spans = (f"{each[series.since]:,} to {each[-1]:,}" for each in (vertices, moves))
        row(series.name, *spans, exponent(vertices, moves, series.since))
        curves[series.name] = list(zip(vertices, moves, strict=True))
        if series.bound:
            compared.append((series, instances, moves))
    pebbles, most = SERIES[0].sizes[-1], curves[SERIES[0].name][-1][1]
    constant = most / pebbles**2 / math.log2(pebbles)
    print(f"\nThe T with n = {pebbles} takes {constant:.2f} n² log₂ n moves.")
    columns = ("Bound", "N", "Next bound / formula", "Moves / formula", "Exponents: moves, formula")
    table(f"Family, `{method}`", *columns)
    for each in compared:
        compare(*each)
    return curves


def compare(series: Series, instances: list[pm.Instance], moves: list[int]) -> None:
    """Print one row: by how much the formula is the least, and how the moves keep up with it."""
    vertices = [len(each.board) for each in instances]
    formula, rival = zip(*(formula_and_rival(each, series) for each in instances), strict=True)
    ratios = (
        ", ".join(f"{value / unit:.2f}" for value, unit in zip(values, formula, strict=True))
        for values in (rival, moves)
    )
    powers = ", ".join(f"{exponent(vertices, each, series.since):.2f}" for each in (moves, formula))
    row(series.name, f"`{series.bound}`", f"{vertices[0]:,} to {vertices[-1]:,}", *ratios, powers)


def formula_and_rival(instance: pm.Instance, series: Series) -> tuple[int, int]:
    """The series' bound, and the least other that the paper claims for this many holes."""
    values = {
        bound.name: bound.value
        for bound in pm.analyze(instance).bounds
        if bound.value and bound.caveat in (None, "unproved")
    }
    return values.pop(series.bound), min(values.values())


def plot(curves: dict[str, list[tuple[int, int]]], path: Path) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "growth"})
    figure, axes = plt.subplots(figsize=(7, 5.6), layout="constrained")
    for name, points in curves.items():
        axes.loglog(*zip(*points, strict=True), "o-", label=name)
    for power, label in ((1.5, "N^1.5"), (2, "N²"), (3, "N³")):
        ends = [120, 16384 if power < 3 else 1024]
        axes.loglog(ends, [size**power for size in ends], ":", color="grey")
        axes.annotate(label, (ends[1], ends[1] ** power), (4, -4), textcoords="offset points")
    axes.set(xlabel="vertices, N", ylabel="moves", xlim=(70, 30000))
    figure.legend(frameon=False, loc="outside lower center", ncols=2)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--plot", type=Path, help="draw `bounded`, log-log (needs matplotlib)")
    options = parser.parse_args()
    curves = report("bounded", options.seed)
    if options.plot:
        plot(curves, options.plot)
    report("auto", options.seed)


if __name__ == "__main__":
    main()
