"""`pebblemotion solvers`."""

import textwrap
from typing import Any

from pebblemotion.cli.output import JsonFlag, say, say_json
from pebblemotion.engine.catalogue import SOLVERS
from pebblemotion.engine.solver import FEATURE_NAMES, Solver

_WIDTH = 100


def command(as_json: JsonFlag = False) -> None:
    """List the algorithms that --solver takes, with their sources and where each applies."""
    rows = list(map(_fields, SOLVERS))
    if as_json:
        say_json({"solvers": rows})
    else:
        say("\n".join(map(_described, rows)))


def _fields(solver: Solver) -> dict[str, Any]:
    return {
        "name": solver.name,
        "role": solver.role.value,
        "source": solver.source,
        "objectives": [each.value for each in solver.objectives],
        "needs": [need.text for need in solver.needs],
        "supports": [FEATURE_NAMES[each] for each in solver.supports],
    }


def _described(fields: dict[str, Any]) -> str:
    lines = [f"{fields['name']} ({fields['role']})"]
    for key in ("source", "objectives", "needs", "supports"):
        if text := fields[key] if key == "source" else "; ".join(fields[key]):
            label = f"  {key:<12}"
            lines += textwrap.wrap(
                text, _WIDTH, initial_indent=label, subsequent_indent=" " * len(label)
            )
    return "\n".join(lines)
