"""Loading and saving instances, whatever their format."""

from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.formats import instance_json, movingai
from pebblemotion.formats.files import PathLike, blaming, written_whole
from pebblemotion.formats.text import read_text
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance


def load(path: PathLike, agents: int | None = None) -> Instance:
    """Read a MovingAI .scen or our .json. `agents` takes that many pebbles, from the first."""
    path = Path(path)
    with blaming(path):
        text = read_text(path)
        if path.suffix.lower() == ".scen":
            return movingai.parse_scenario(text, path.parent, agents)
        if path.suffix.lower() != ".json":
            raise InputError("an instance is a .scen or a .json file")
        instance = instance_json.parse_instance(text)
        return instance if agents is None else _first_pebbles(instance, agents)


def load_board(path: PathLike) -> Board:
    """Read a board without pebbles: a map, or the board of any instance."""
    path = Path(path)
    if path.suffix.lower() != ".map":
        return load(path).board
    with blaming(path):
        return movingai.parse_map(read_text(path))


def save_instance(instance: Instance, path: PathLike) -> None:
    """Write `instance` as our JSON, whole or not at all."""
    with written_whole(Path(path)) as file:
        instance_json.write_instance(instance, file)


def _first_pebbles(instance: Instance, count: int) -> Instance:
    if not 0 <= count <= len(instance.pebbles):
        raise InputError(f"{count} agents were asked for, but there are {len(instance.pebbles)}")
    start, goal = (dict(list(each.items())[:count]) for each in (instance.start, instance.goal))
    return Instance(instance.board, start, goal)
