"""The page: one HTML file that holds its style, its scripts and the packed plan."""

import base64
import html
import json
import re
import zlib
from importlib import resources
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.analysis.facts import Facts
from pebblemotion.arrays import as_array
from pebblemotion.files import PathLike, require_writable, written_whole
from pebblemotion.model.instance import Instance
from pebblemotion.records.record import PlanRecord
from pebblemotion.viewer.scene import Capacity, MoveRange, Scene, label
from pebblemotion.viewer.shift_scene import ShiftScene
from pebblemotion.viewer.subjects import Showable, scene_of

PAGE = Capacity("a page", moves=10_000_000, grid_vertices=2_000_000, other_vertices=200_000)
# A notebook keeps every output in its own file, so it gets far less.
_NOTEBOOK = Capacity("a notebook", moves=200_000, grid_vertices=100_000, other_vertices=20_000)
_SCRIPTS = "scene tracks camera marks board pebbles timeline gestures viewer"
_MOST_ISTHMUSES = 200
_TICKS_A_SECOND, _MOST_TICKS = 100, 2**31 - 1


def save_page(
    subject: Showable,
    path: PathLike,
    *,
    moves: MoveRange | None = None,
    title: str | None = None,
    following: bool = True,
    unlabelled: bool = False,
    rotation: bool = False,
) -> None:
    """Write one HTML file that plays a plan in any browser, offline.

    Parameters
    ----------
    subject
        A plan, a `ShiftRecord`, or an instance to show as it starts. The page gives the reason if
        the instance is unsolvable or undecided, and stops at the first bad move of a plan.
    moves
        `(first, end)` shows only that slice of the plan.
    following
        Whether the parallel schedule lets a pebble enter a vertex as another leaves it.
    unlabelled
        Let any pebble take any goal. A plan that was solved that way knows it already.
    rotation
        Judge an instance as if full cycles may turn. A plan knows whether its own may.

    Raises
    ------
    LimitReached
        Above 10 million moves, or 2 million vertices of a grid, or 200,000 of another board.
    """
    require_writable(Path(path))
    text = _page(scene_of(subject, PAGE, moves, following, unlabelled, rotation), title)
    with written_whole(Path(path)) as file:
        file.write(text.encode())


def notebook_html(plan: PlanRecord) -> str | None:
    """The page in a frame, for `_repr_html_`: a long plan's beginning, or None for a huge board."""
    if not _NOTEBOOK.admits(plan.instance):
        return None
    page = _page(scene_of(plan, _NOTEBOOK, (0, _NOTEBOOK.moves)), None)
    return (
        '<iframe title="Pebble motion plan" sandbox="allow-scripts" '
        'style="width:100%;height:560px;border:1px solid #8884;border-radius:8px" '
        f'srcdoc="{html.escape(page)}"></iframe>'
    )


def _page(scene: Scene, title: str | None) -> str:
    def source(name: str) -> str:
        return (resources.files(__package__) / name).read_text("utf-8")

    parts = {
        "title": html.escape(label("Pebble motion" if title is None else title)),
        "style": source("page.css"),
        # With no "<" in it, no name can end the element that holds the data.
        "data": json.dumps(_data(scene), separators=(",", ":")).replace("<", "\\u003c"),
        "script": "\n".join(source(f"{name}.js") for name in _SCRIPTS.split()),
    }
    # One pass, so that a name which looks like a slot is never filled in.
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], source("page.html"))


def _data(scene: Scene) -> dict[str, Any]:
    instance, layout = scene.instance, scene.layout
    board, floor = instance.board, layout.floor
    arrays: dict[str, ArrayLike] = {
        "start": scene.start,
        "goal": scene.goals.of,
        "setSizes": list(map(len, scene.goals.sets)),
        "setMembers": np.concatenate([[], *scene.goals.sets]),
        "pinned": instance.pinned_indices,
        "lanes": board.structure.one_way_arcs(),
        "rotations": scene.rotations,
        "colours": scene.colours @ np.array([1 << 16, 1 << 8, 1]),
        "movers": scene.movers,
        "targets": scene.targets,
        "steps": scene.times[:, 1],
    }
    shift, times = _shift(scene) if isinstance(scene, ShiftScene) else (None, {})
    arrays |= times
    if floor is None:
        arrays["x"] = layout.points.real.astype(np.float32).view(np.int32)
        arrays["y"] = layout.points.imag.astype(np.float32).view(np.int32)
        arrays["edges"], arrays["dashedEdges"] = scene.edges
    else:
        arrays["cells"] = layout.points.imag * floor.shape[1] + layout.points.real
    notice = None
    if scene.notice:
        notice = scene.notice._asdict()
        blamed = as_array(np.unique(notice.pop("vertices")))
        arrays["blamed"] = blamed
        arrays["blamedEdges"] = blamed[board.graph.induced(blamed).edges()] if len(blamed) else []
    return {
        "width": layout.extent.real,
        "height": layout.extent.imag,
        "pebbleNames": list(map(label, instance.pebbles)),
        "vertexNames": None if board.grid is not None else list(map(label, board.vertices)),
        "hasPlan": scene.has_plan,
        "shift": shift,
        "skipped": scene.skipped,
        "total": scene.total,
        "isthmuses": _long_isthmuses(instance),
        "exclusive": [
            {
                "name": label(group.name),
                "vertices": group.vertices.tolist(),
                "edges": group.edges.ravel().tolist(),
                "tags": group.tags,
            }
            for group in scene.exclusive
        ],
        "notice": notice,
        "arrays": {name: _packed(values) for name, values in arrays.items()},
    }


def _shift(scene: ShiftScene) -> tuple[dict[str, Any], dict[str, ArrayLike]]:
    """Its clock, and its times in whole ticks."""
    unit, ticks = ("second", _TICKS_A_SECOND) if scene.in_seconds else ("step", 1)
    ticks = min(ticks, _MOST_TICKS // (int(scene.duration) + 1))
    begins, ends = (scene.times * ticks).round().T
    finished = (scene.finished * ticks).round().clip(-1, _MOST_TICKS)
    clock = {"unit": unit, "ticks": ticks, "began": scene.began, "duration": scene.duration}
    return clock, {"steps": ends, "driving": ends - begins, "finished": finished}


def _long_isthmuses(instance: Instance) -> list[dict[str, Any]]:
    """Longest first: those over two thirds of the longest, and those too long to cross."""
    facts = Facts(instance.board)
    facts.place(instance.start_indices)
    sizes = facts.isthmus_sizes
    blocking = sizes >= facts.holes[facts.chain_component]
    long = (sizes >= 2) & (blocking | (3 * sizes > 2 * sizes.max(initial=0)))
    order = np.argsort(-sizes, kind="stable")
    return [
        {"path": facts.isthmus(chain).tolist(), "blocking": bool(blocking[chain])}
        for chain in order[long[order]][:_MOST_ISTHMUSES].tolist()
    ]


def _packed(values: ArrayLike) -> str:
    """32-bit differences, their bytes grouped by significance, deflated: see scene.js."""
    differences = np.diff(np.asarray(values).ravel().astype("<i4"), prepend=np.int32(0))
    planes = differences.astype("<i4").view(np.uint8).reshape(-1, 4).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 3)).decode()
