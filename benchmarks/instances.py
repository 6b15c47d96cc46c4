"""The instances of the benchmarks. Each is named by what makes it.

`grid 32, walls=0.2` is `generate("grid", 32, walls=0.2, seed=0)`, unless a script is given another
`--seed`. `den312d, 500 agents` is the first 500 of den312d-random-1.scen on den312d.map, from the
MovingAI benchmark (Stern and others, "Multi-Agent Pathfinding: Definitions, Variants, and
Benchmarks"; https://movingai.com/benchmarks/mapf.html). Put both in the folder `--movingai`.
"""

import argparse
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pebblemotion as pm


class Source(NamedTuple):
    """What a reader chooses: the seed of generated instances, and the MovingAI folder."""

    seed: int = 0
    movingai: Path | None = None

    def holds(self, case: "Case") -> bool:
        return self.movingai is not None or not isinstance(case, MovingAI)


class Generated:
    """The arguments of `generate`."""

    def __init__(self, family: str, size: int, **arguments: Any) -> None:
        self.family, self.size, self.arguments = family, size, arguments
        self.rotation: bool = arguments.get("rotation", False)

    def __str__(self) -> str:
        return ", ".join([f"{self.family} {self.size}", *assignments(self.arguments)])

    def make(self, source: Source) -> pm.Instance:
        return pm.generate(self.family, self.size, seed=source.seed, **self.arguments)


class Copies(NamedTuple):
    """A board of many components, each from the next seed."""

    copies: int
    part: Generated
    rotation = False

    def __str__(self) -> str:
        return f"{self.copies:,} components of {self.part}"

    def make(self, source: Source) -> pm.Instance:
        edges, start, goal, first = [], [], [], 0
        for copy in range(self.copies):
            part = self.part.make(Source(source.seed + copy))
            edges += (part.board.graph.edges() + first).tolist()
            start += (part.start_indices + first).tolist()
            goal += (part.goal_indices + first).tolist()
            first += len(part.board)
        return pm.Instance(edges, start, goal)


class MovingAI(NamedTuple):
    map: str
    agents: int
    rotation = False

    def __str__(self) -> str:
        return f"{self.map}, {self.agents:,} agents"

    def make(self, source: Source) -> pm.Instance:
        assert source.movingai
        scenario = source.movingai / f"{self.map}-random-1.scen"
        return pm.load(scenario, self.agents, board=source.movingai / f"{self.map}.map")


Case = Generated | Copies | MovingAI


def assignments(arguments: dict[str, Any]) -> list[str]:
    return [f"{name}={value}" for name, value in arguments.items()]


def parse_source(
    parser: argparse.ArgumentParser, needed: Iterable[MovingAI] = ()
) -> tuple[argparse.Namespace, Source]:
    """Add `--seed` and `--movingai`, and parse the command line. By default it needs `MOVINGAI`."""
    parser.add_argument("--seed", type=int, default=0, help="of the generated instances")
    parser.add_argument("--movingai", type=Path, metavar="FOLDER", help="maps and scenarios")
    options = parser.parse_args()
    if options.movingai:
        maps = dict.fromkeys(case.map for case in needed or MOVINGAI)
        names = [name + end for name in maps for end in (".map", "-random-1.scen")]
        if missing := [name for name in names if not (options.movingai / name).is_file()]:
            parser.error(f"{options.movingai} lacks {', '.join(missing)}")
    return options, Source(options.seed, options.movingai)


def available(cases: Iterable[Case], source: Source) -> list[Case]:
    return list(filter(source.holds, cases))


WAREHOUSE = "warehouse-10-20-10-2-1"
PARIS = MovingAI("Paris_1_256", 1000)
MOVINGAI = [
    MovingAI("random-32-32-20", 400),
    MovingAI("room-32-32-4", 300),
    MovingAI("maze-32-32-2", 300),
    MovingAI("den312d", 1000),
    MovingAI(WAREHOUSE, 1000),
    PARIS,
    MovingAI("maze-128-128-1", 1000),
]

# Without `pebbles`, a board holds the most with which every arrangement can be reached.
GROUPS: dict[str, list[Case]] = {
    "MovingAI": [*MOVINGAI],
    "Open grids": [Generated("grid", 32, pebbles=count) for count in (100, 500, 920, 1022)],
    "Walled grids": [
        *(Generated("grid", 32, walls=0.2, pebbles=count) for count in (100, 400, 720)),
        Generated("grid", 32, walls=0.2),
    ],
    "Mazes": [
        Generated("maze", 31, pebbles=255),
        Generated("maze", 31),
        Generated("maze", 21, loops=25),
    ],
    "Combs and trees": [
        Generated("comb", 10, length=6),
        Generated("comb", 30, length=10),
        Generated("tee", 64),
        Generated("tee", 256),
        Generated("tree", 2000),
    ],
    "Cycles": [
        Generated("cycle", 128),
        Generated("cycle", 128, pebbles=97),
        Generated("theta", 19),
    ],
    "Puzzles": [Generated("puzzle", side) for side in (4, 10, 30)],
    "Too full to reach every goal": [
        Generated("maze", 15, pebbles=123),
        Generated("comb", 10, length=6, pebbles=75),
    ],
    "Small jobs": [
        Generated("grid", 100, pebbles=9000, walk=200),
        Generated("puzzle", 30, walk=100),
    ],
    "Idle pebbles": [
        Generated("grid", 20, pebbles=398, idle=397),
        Generated("grid", 32, walls=0.2, pebbles=720, idle=700),
        Generated("comb", 10, length=6, idle=35),
    ],
    "Groups": [
        Generated("grid", 32, walls=0.2, pebbles=720, groups=4),
        Generated("comb", 10, length=6, groups=5),
    ],
    "One-way": [
        Generated("streets", 16, pebbles=64),
        Generated("streets", 16, pebbles=230),
        Generated("loop", 40, pebbles=20),
    ],
    "Full, with rotation": [
        Generated("grid", 8, rotation=True),
        Generated("grid", 32, rotation=True),
        Generated("theta", 6, rotation=True),
    ],
}

# Beside other solvers: from roomy, where they are at their best, to crowded.
CONTESTED: list[Case] = [
    MovingAI("random-32-32-20", 200),
    MovingAI("maze-32-32-2", 100),
    MovingAI("den312d", 500),
    MovingAI(WAREHOUSE, 1000),
]
CROWDED: list[Case] = [
    Generated("grid", 8, pebbles=60),
    Generated("grid", 32, pebbles=920),
    Generated("comb", 10, length=6, pebbles=40),
]
CONTESTED_LONG: list[Case] = [
    MovingAI("random-32-32-20", 50),
    MovingAI(WAREHOUSE, 200),
    *(case for case in MOVINGAI if case not in CONTESTED),
    Generated("grid", 32, walls=0.2, pebbles=720),
    Generated("grid", 32, pebbles=1022),
    Generated("puzzle", 4),
    Generated("maze", 15, pebbles=63),
]
UNLABELLED: list[Case] = [*MOVINGAI[:3], MovingAI(WAREHOUSE, 1000), CROWDED[1]]
