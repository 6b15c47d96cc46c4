"""`pebblemotion generate`."""

from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.output import say
from pebblemotion.families import FAMILIES, generate
from pebblemotion.formats.instances.load_save import save_instance
from pebblemotion.model.counting import counted


def command(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help="One of the families above.")],
    size: Annotated[int, typer.Argument(metavar="SIZE", help="Its size, as described above.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="A .json, or a grid's .scen.")],
    pebbles: Annotated[
        int | None, typer.Option(help="By default, the most that can reach every arrangement.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same instance.")] = 0,
    unsolvable: Annotated[
        bool, typer.Option("--unsolvable", help="Choose a goal that cannot be reached.")
    ] = False,
    idle: Annotated[int, typer.Option(help="How many of the pebbles may end anywhere.")] = 0,
    groups: Annotated[int, typer.Option(help="Split the others into this many groups.")] = 0,
    walk: Annotated[
        int | None, typer.Option(metavar="MOVES", help="Put the goal this many random moves away.")
    ] = None,
    rotation: Annotated[
        bool, typer.Option("--rotation", help="For solving with rotation; by default, no hole.")
    ] = False,
    height: Annotated[int | None, typer.Option(help="grid, puzzle, streets: the rows.")] = None,
    walls: Annotated[float | None, typer.Option(help="grid: the share of walls.")] = None,
    loops: Annotated[int | None, typer.Option(help="maze: how many cycles.")] = None,
    length: Annotated[int | None, typer.Option(help="comb, ring-chain: an aisle, a ring.")] = None,
    spacing: Annotated[
        int | None, typer.Option(help="caterpillar, cycle, loop: from leaf to leaf.")
    ] = None,
    legs: Annotated[int | None, typer.Option(help="spider: how many legs.")] = None,
    leaves: Annotated[int | None, typer.Option(help="brooms: at an end; cycle: in all.")] = None,
) -> None:
    instance = generate(
        family,
        size,
        pebbles=pebbles,
        seed=seed,
        solvable=not unsolvable,
        idle=idle,
        groups=groups,
        walk=walk,
        rotation=rotation,
        height=height,
        walls=walls,
        loops=loops,
        length=length,
        spacing=spacing,
        legs=legs,
        leaves=leaves,
    )
    save_instance(instance, output)
    vertices = counted(len(instance.board), "vertex", "vertices")
    say(f"Saved {counted(len(instance.pebbles), 'pebble')} on {vertices} to {output}.")


# The backspace asks the help formatter to keep the lines of the table apart.
command.__doc__ = "Write a seeded instance of one of the families.\n\n\b\n" + "\n".join(
    f"{name:<14}{family.summary}" for name, family in FAMILIES.items()
)
