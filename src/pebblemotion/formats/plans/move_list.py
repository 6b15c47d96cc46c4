"""Our plan format for reading by eye: one move a line, in the user's names."""

from functools import cache
from pathlib import Path
from typing import BinaryIO

from pebblemotion.errors import InputError
from pebblemotion.formats.foreign import naming_foreign
from pebblemotion.formats.parsing.json_document import encoded, field, parse_object, require_version
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.verifier.legality import Walkthrough

VERSION = 2
"""It adds `rotation`. A plan that does not rotate is written as version 1."""


def read(path: Path, instance: Instance) -> Plan:
    with naming_foreign(text := read_text(path)):
        document = parse_object(text)
        require_version(document.get("version", 1), VERSION)
        moves = field(document, "moves", list)
    if not isinstance(rotation := document.get("rotation", False), bool):
        raise InputError(f'"rotation" must be true or false, not {shown(rotation)}')
    return Plan.from_moves(instance, moves, rotation=rotation)


def write(plan: Plan, file: BinaryIO) -> None:
    instance = plan.instance
    pebble = cache(lambda index: encoded(instance.pebbles[index]))
    vertex = cache(lambda index: encoded(instance.board.vertices[index]))
    version = f'{VERSION}, "rotation": true' if plan.rotates else "1"
    file.write(f'{{"version": {version}, "moves": ['.encode())
    separator = "\n"
    for movers, rows in Walkthrough(instance, plan.rotation).follow(plan.moves):
        moves = zip(movers.tolist(), *rows.T.tolist(), strict=True)
        lines = (f"[{pebble(who)},{vertex(old)},{vertex(new)}]" for who, old, new in moves)
        file.write((separator + ",\n".join(lines)).encode())
        separator = ",\n"
    file.write(b"\n]}\n")
