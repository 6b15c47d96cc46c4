"""Time `method="optimal"` on sliding puzzles, all in one process.

Usage: python benchmarks/optimal.py [FILE] [--count N] [--side S]

A line of FILE holds a name, the tiles row by row with 0 for the hole, and the fewest moves. The
goal is 0 1 2 ... That is how Korf's 100 fifteen-puzzles are usually listed. Without a file,
random puzzles are drawn. Exit status 1 means that a length differs from the listed one.
"""

import argparse
import math
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import pebblemotion as pm
from pebblemotion.families import generate

Puzzle = tuple[str, pm.Instance, int | None]


def listed(path: Path) -> Iterator[Puzzle]:
    for line in filter(str.strip, path.read_text().splitlines()):
        name, *tiles, fewest = line.split()
        board = pm.Board.from_grid(np.ones((math.isqrt(len(tiles)),) * 2))
        start = {int(tile): cell for tile, cell in zip(tiles, board.vertices, strict=True)}
        del start[0]
        goal = {tile: board.vertices[tile] for tile in start}
        yield name, pm.Instance(board, start, goal), int(fewest)


def drawn(count: int, side: int) -> Iterator[Puzzle]:
    for seed in range(count):
        yield f"seed {seed}", generate("puzzle", side, seed=seed), None


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--count", type=int, default=100, help="puzzles to draw")
    parser.add_argument("--side", type=int, default=4, help="their width and height")
    arguments = parser.parse_args()
    puzzles = listed(arguments.file) if arguments.file else drawn(arguments.count, arguments.side)
    times, wrong = [], 0
    for name, instance, fewest in puzzles:
        began = time.process_time()
        length = len(pm.solve(instance, "optimal"))
        times.append(time.process_time() - began)
        differs = fewest not in (None, length)
        wrong += differs
        note = f"  but {fewest} are listed" if differs else ""
        print(f"{name:>8}{length:5} moves{times[-1]:8.2f} s{note}", flush=True)
    print(f"{len(times)} puzzles in {sum(times):.1f} s of CPU time; {wrong} differ from the list")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
