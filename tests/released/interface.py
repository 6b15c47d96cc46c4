"""Describes the installed package's public interface, one fact a line.

`python interface.py` under release f236ab7 printed interface.txt, and under 5265c04 the further
lines of interface_5265c04.txt. A fact never mentions what a later release may add, such as the
number of parameters, so every line must stay true.
"""

import dataclasses
import inspect
import io
import json
import tempfile
from collections.abc import Sequence
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path

import typer

import pebblemotion as pm
from pebblemotion.cli import app
from pebblemotion.families.catalogue import FAMILIES

FILES = Path(__file__).resolve().parent / "files"
PROTOCOLS = ("__len__", "__iter__", "__getitem__", "__contains__", "__bool__", "__reversed__")
# The arrays that the solvers work on. No page of the manual names what is inside.
OPAQUE = {"Board.graph", "Board.structure", "Instance.goals"}
OPAQUE |= {"Board.floor", "Board.part", "Instance.layers", "Instance.robots"}
# The usual answers of each command. A name with a dot is in files/, unless it begins with "new".
RUNS = [
    "--version",
    "solve text.json --json",
    "solve stuck.json --json",
    "solve text.json --max-moves 1 --json",
    "solve missing.json",
    "solve text.json --no-such-flag",
    *(f"solve text.json --method {method}" for method in ("auto", "bounded", "optimal")),
    *(f"solve text.json --objective {objective}" for objective in ("moves", "makespan")),
    *(
        f"solve grid.json -o new.plan --format {name}"
        for name in ("json", "npz", "txt", "paths", "yaml", "csv", "precedence")
    ),
    "check text.json --input-format json --encoding utf-8 --two-way",
    "check scenario.scen --input-format scen --board scenario.map --agents 1",
    "check text.json --json",
    "check stuck.json --json",
    "verify text.json text.plan.json --json",
    "verify text.json text.plan.csv --json",
    "verify crossed.json text.plan.json --json",
    "verify crossed.json text.plan.csv --json",
    "verify scenario.map grid.plan.txt --json",
    "analyze text.json --json",
    "analyze scenario.map --pebbles 2 --json",
    "generate puzzle 3 --seed 1 -o new.json",
    "view text.json text.plan.json -o new.html",
    "view text.json text.plan.json -o new.svg",
    "convert grid.json -o new.scen",
]


def describe():
    """Every fact about the package, in no particular order."""
    return {*python_facts(), *command_facts(), *run_facts()}


def python_facts():
    for name in pm.__all__:
        value = getattr(pm, name)
        yield f"pm.{name} is exported"
        if inspect.isclass(value):
            yield from class_facts(name, value)
        if callable(value) and not (inspect.isclass(value) and issubclass(value, Exception)):
            yield from parameter_facts(name, value)
    for name, value in specimens().items():
        yield from member_facts(name, value)
    for name, family in FAMILIES.items():
        yield f"generate makes a {name}"
        yield from (f"generate makes a {name} with {option}" for option in family.options)


def class_facts(name, kind):
    for base in kind.__mro__[1:-1]:
        if base.__name__ in pm.__all__ or base in (Exception, ValueError, tuple, Sequence):
            yield f"{name} derives from {base.__name__}"
    if issubclass(kind, Exception) and inspect.isfunction(kind.__init__):
        yield from parameter_facts(f"{name}.__init__", kind.__init__)


def parameter_facts(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        subject = f"{name}({parameter.name})"
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{name} takes any {parameter.kind.description} arguments"
            continue
        ways = [] if parameter.kind is parameter.KEYWORD_ONLY else [f"at position {position}"]
        ways += [] if parameter.kind is parameter.POSITIONAL_ONLY else ["by keyword"]
        yield f"{subject} is taken {' or '.join(ways)}"
        if parameter.default is parameter.empty:
            yield f"{subject} is required"
        else:
            yield f"{subject} defaults to {parameter.default!r}"


def member_facts(name, value):
    """What an object has, and likewise for the objects of ours that it holds."""
    kind = type(value)
    builtin = next((base for base in (Exception, tuple) if isinstance(value, base)), object)
    for protocol in PROTOCOLS:
        if hasattr(kind, protocol):
            yield f"{name} supports {protocol}"
    if isinstance(value, tuple):
        yield f"{name} unpacks as {', '.join(value._fields)}"
    for member in dir(value):
        if member.startswith("_") or hasattr(builtin, member):
            continue
        path, held = f"{name}.{member}", getattr(value, member)
        if inspect.isroutine(held):
            yield f"{path} is a method"
            if is_ours(held):
                yield from parameter_facts(path, held)
        else:
            yield f"{path} is an attribute"
            if type(held) is tuple and held and dataclasses.is_dataclass(held[0]):
                yield from member_facts(f"{path}[0]", held[0])
            elif is_ours(type(held)) and type(held).__name__ not in pm.__all__:
                yield from [] if path in OPAQUE else member_facts(path, held)


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").startswith("pebblemotion.")


def specimens():
    """An object of each public class, and of each other class that they return or raise."""
    instance, stuck = pm.load(FILES / "text.json"), pm.load(FILES / "stuck.json")
    plan = pm.solve(instance)
    jumping = pm.TimedPlan.from_paths(instance.board, [["west", "east"]])
    return {
        "Instance": instance,
        "Board": instance.board,
        "Plan": plan,
        "Walkthrough": plan.check_moves(),
        "Move": plan[0],
        "Schedule": plan.schedule(),
        "Precedence": plan.precedence(),
        "TimedPlan": pm.load_timed_plan(FILES / "text.plan.csv", instance),
        "Verdict": pm.decide(stuck),
        "Progress": pm.Progress("solving", 0, 0.0),
        "Analysis": pm.analyze(ring_with_corridor(), pebbles=41),
        "InputError": raised(pm.solve, instance, "no such method"),
        "Unsolvable": raised(pm.solve, stuck),
        "LimitReached": raised(pm.solve, instance, max_moves=1),
        "InvalidPlan": raised(pm.verify, instance, []),
        "InvalidStep": raised(jumping.check),
    }


def ring_with_corridor():
    """A grid on which an analysis has every optional part: bottlenecks, a bay and a passage."""
    rows = [
        ".............",
        ".###########.",
        ".............",
        "#.#.#########",
        "#.#.#########",
        "#.#.#########",
        "..#..########",
        "..#..########",
    ]
    return pm.Board.from_grid([[cell == "." for cell in row] for row in rows])


def raised(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except pm.PebbleMotionError as error:
        return error
    raise AssertionError(f"{function.__name__} raised nothing")


def command_facts():
    program = typer.main.get_command(app._program([]))
    for name, command in {"pebblemotion": program, **program.commands}.items():
        yield f"$ {name} is a command"
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        for parameter in command.params:
            if parameter in arguments:
                subjects = [f"$ {name} argument {arguments.index(parameter)}"]
            else:
                subjects = [f"$ {name} {flag}" for flag in parameter.opts]
            is_flag = getattr(parameter, "is_flag", False)
            takes = "nothing" if is_flag else "values" if parameter.nargs < 0 else "a value"
            need = "is required" if parameter.required else f"defaults to {parameter.default!r}"
            for subject in subjects:
                yield f"{subject} takes {takes}"
                yield f"{subject} {need}"


def run_facts():
    for line in RUNS:
        status, printed = run(line)
        yield f"$ {line} exits with {status}"
        if "--json" in line:
            yield from key_facts(f"$ {line} prints ", json.loads(printed))


def run(line):
    """(exit status, standard output) of a command line."""
    words = [
        str(FILES / word) if "." in word and not word.startswith("new") else word
        for word in line.split()
    ]
    with (
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
        redirect_stdout(io.StringIO()) as printed,
        redirect_stderr(io.StringIO()),
    ):
        try:
            app.main(words)
        except SystemExit as stop:
            return int(stop.code), printed.getvalue()
    raise AssertionError(f"{line} did not exit")


def key_facts(prefix, document):
    for key, value in document.items():
        # These words are what a script branches on; other values may improve.
        is_fixed = key in ("status", "valid", "solvable", "kind")
        yield f"{prefix}{key}: {json.dumps(value) if is_fixed else type(value).__name__}"
        first = value[0] if isinstance(value, list) and value else value
        if isinstance(first, dict):
            yield from key_facts(f"{prefix}{key}.", first)


if __name__ == "__main__":
    print("\n".join(sorted(describe())))
