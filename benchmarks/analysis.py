"""CPU seconds that `analyze` takes on boards of about 100,000 vertices, easy and awkward.

Run from the project root: python benchmarks/analysis.py
"""

import time
from collections.abc import Callable

import networkx as nx

import pebblemotion as pm
from pebblemotion.analysis import analyze
from pebblemotion.families import generate

BOARDS: dict[str, Callable[[], object]] = {
    "grid": lambda: generate("grid", 317, pebbles=1000),
    "grid, 30% walls": lambda: generate("grid", 385, walls=0.3, pebbles=1000),
    "maze": lambda: generate("maze", 447),
    "maze, 2,000 loops": lambda: generate("maze", 447, loops=2000),
    "random tree": lambda: generate("tree", 100_000),
    "cycle with a leaf": lambda: generate("cycle", 100_000),
    "ring chain": lambda: generate("ring-chain", 183),
    "random cubic graph": lambda: pm.Board(nx.random_regular_graph(3, 100_000, seed=0)),
    "two hubs, shared by all": lambda: pm.Board(nx.complete_bipartite_graph(2, 100_000)),
    "25,000 components": lambda: pm.Instance(
        [(hub, hub + leaf) for hub in range(0, 100_000, 4) for leaf in (1, 2, 3)],
        range(1, 100_000, 4),
        range(2, 100_000, 4),
    ),
}


def main() -> None:
    print(f"{'board':<26}{'vertices':>10}{'seconds':>9}  figures given as bounds")
    for name, make in BOARDS.items():
        subject = make()
        began = time.process_time()
        analysis = analyze(subject)
        seconds = time.process_time() - began
        inexact = ", ".join(f"{key} {low}-{high}" for key, (low, high) in analysis.inexact.items())
        print(f"{name:<26}{analysis.vertices:>10,}{seconds:>9.2f}  {inexact or 'none'}", flush=True)


if __name__ == "__main__":
    main()
