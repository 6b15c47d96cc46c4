"""Time and memory of loading, by format and size: python benchmarks/loading.py [--huge]

The boards are square grids with a tenth of their cells walled and a hundredth holding pebbles.
The sizes are 1, 3 and 10 times a 256 x 256 map. Growth is linear if the last two columns stay
level. Each load runs in a new process, and the time is CPU time.
"""

import argparse
import json
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import pebblemotion as pm

SIDES = (256, 444, 810)
HUGE_SIDE = 4000


def grid_instance(side: int) -> pm.Instance:
    generator = np.random.default_rng(0)
    board = pm.Board.from_grid(generator.random((side, side)) > 0.1)
    places = (generator.choice(len(board), side * side // 100, replace=False) for _ in range(2))
    return pm.Instance(board, *([board.vertices[index] for index in each] for each in places))


def write_yaml(instance: pm.Instance, path: Path) -> None:
    grid = np.asarray(instance.board.grid)
    lines = ["map:", f"  dimensions: {list(grid.shape[::-1])}", "  obstacles:"]
    lines += [f"    - [{x}, {y}]" for y, x in np.argwhere(~grid)]
    lines.append("agents:")
    for name, start in instance.start.items():
        lines.append(f"  - {{name: {name}, start: {[*start]}, goal: {[*instance.goal[name]]}}}")
    path.write_text("\n".join(lines))


def write_mpf(instance: pm.Instance, path: Path) -> None:
    agents = np.zeros((len(instance.board), 2), int)
    numbers = np.arange(1, len(instance.pebbles) + 1)
    agents[instance.start_indices, 0] = agents[instance.goal_indices, 1] = numbers
    vertices = [
        f"({vertex},{start},{goal})" for vertex, (start, goal) in enumerate(agents.tolist())
    ]
    edges = [f"{{{one},{other}}}" for one, other in instance.board.graph.edges().tolist()]
    path.write_text("\n".join(["V =", *vertices, "E =", *edges]))


def write_puzzle(instance: pm.Instance, path: Path) -> None:
    grid = np.asarray(instance.board.grid)
    np.savetxt(path, np.random.default_rng(0).permutation(grid.size).reshape(grid.shape), "%d")


def as_graph(write: Callable[[Any, Path], object]) -> Callable[[pm.Instance, Path], object]:
    return lambda instance, path: write(nx.Graph(instance.board.graph.edges().tolist()), path)


WRITERS = {
    "scen": pm.save_instance,
    "json": pm.save_instance,
    "yaml": write_yaml,
    "mpf": write_mpf,
    "puzzle": write_puzzle,
    "edges": as_graph(nx.write_edgelist),
    "graphml": as_graph(nx.write_graphml),
    "gml": as_graph(nx.write_gml),
    "links.json": as_graph(
        lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    ),
}
BARE_BOARDS = ("edges", "graphml", "gml", "links.json")


def write(name: str, side: int, path: Path) -> None:
    WRITERS[name](grid_instance(side), path)


def peak_bytes() -> int:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def measure(path: Path, agents: int | None) -> tuple[float, int]:
    memory, began = peak_bytes(), time.process_time()
    pm.load(path, agents)
    return time.process_time() - began, peak_bytes() - memory


def in_new_process(function: Callable[..., Any], *arguments: object) -> Any:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--formats", nargs="+", choices=WRITERS, default=list(WRITERS))
    parser.add_argument("--huge", action="store_true", help="add a 4,000 x 4,000 MovingAI map")
    options = parser.parse_args()
    cases = [(name, side) for name in options.formats for side in SIDES]
    print(f"{'format':<12}{'cells':>12}{'seconds':>9}{'MB':>7}{'us/cell':>9}{'bytes/cell':>12}")
    for name, side in cases + [("scen", HUGE_SIDE)] * options.huge:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, f"board.{name}")
            in_new_process(write, name, side, path)
            seconds, memory = in_new_process(measure, path, 100 if name in BARE_BOARDS else None)
        cells = side * side
        print(
            f"{name:<12}{cells:>12,}{seconds:>9.2f}{memory / 1e6:>7.0f}"
            f"{seconds / cells * 1e6:>9.2f}{memory / cells:>12.0f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
