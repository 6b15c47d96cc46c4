"""A small plan as one animated SVG with no script, so that a README can show it."""

import html
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from pebblemotion.files import PathLike, require_writable, written_whole
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import FIRST_SET
from pebblemotion.viewer.scene import Capacity, MoveRange, Scene, label
from pebblemotion.viewer.subjects import Showable, scene_of

SVG = Capacity("an SVG", moves=20_000, grid_vertices=20_000, other_vertices=5_000)

_UNIT = 20
_MARGIN = 1.0
_MOST_PIXELS = 840 + 560j
_TAG_PIXELS = 11
_STEP_SECONDS = 0.3
_MOST_SECONDS = 40
_REST_SECONDS = 1.5
_STYLE = """
.wall{fill:#b7c0cf}.floor{fill:#fbfcfe}.rule{stroke:#e6e9f0}.edge{stroke:#b3bbca}.dot{fill:#b3bbca}
.blame{stroke:#e5484d}.lane{fill:#6b7589}.band{stroke:#8f6be0}.pinned{fill:#3a4252;stroke:#fbfcfe}
text{font:600 9px system-ui,sans-serif;text-anchor:middle;fill:#10141c}
.tag{fill:#8f6be0}.pinned+text{fill:#fbfcfe}
@media (prefers-color-scheme:dark){
.wall{fill:#12161f}.floor{fill:#343e52}.rule{stroke:#2c3547}.edge{stroke:#66738d}.dot{fill:#66738d}
.lane{fill:#98a3b8}}
"""


def save_svg(
    subject: Showable,
    path: PathLike,
    *,
    moves: MoveRange | None = None,
    title: str | None = None,
    following: bool = True,
    unlabelled: bool = False,
    rotation: bool = False,
) -> None:
    """Write a small plan's parallel schedule as a looping SVG. The options are `save_page`'s.

    Raises
    ------
    LimitReached
        Above 20,000 moves, or 20,000 vertices of a grid, or 5,000 of another board.
    """
    require_writable(Path(path))
    scene = scene_of(subject, SVG, moves, following, unlabelled, rotation)
    text = "\n".join(_document(scene, title))
    with written_whole(Path(path)) as file:
        file.write(f"{text}\n".encode())


def _document(scene: Scene, title: str | None) -> Iterator[str]:
    # The names of exclusive groups need room too.
    corner = -_MARGIN * (2 + 2j if scene.exclusive else 1 + 1j)
    size = scene.layout.extent - 2 * corner
    zoom = min(48, _MOST_PIXELS.real / size.real, _MOST_PIXELS.imag / size.imag)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_xy(corner)} {_xy(size)}" '
        f'width="{size.real * zoom:.0f}" height="{size.imag * zoom:.0f}" role="img">'
    )
    heading = (
        title or f"{counted(len(scene.start), 'pebble')}, {counted(len(scene.movers), 'move')}"
    )
    if scene.notice:
        heading += f". {scene.notice.heading}: {scene.notice.text}"
    yield f"<title>{html.escape(label(heading))}</title><style>{_STYLE}</style>"
    yield from _graph(scene) if scene.layout.floor is None else _grid(scene)
    points, colours = scene.layout.points, [f"#{bytes(row).hex()}" for row in scene.colours]
    yield from _bands(scene)
    if scene.notice and scene.notice.vertices:
        marks = "".join(f"M{_xy(points[vertex])}h0" for vertex in scene.notice.vertices)
        yield f'<path class="blame" d="{marks}" stroke-width="24" stroke-linecap="round"/>'
    yield from _goals(scene, colours)
    yield from _lanes(scene)
    yield from _pebbles(scene, colours, labelled=zoom >= 20)
    yield from _tags(scene, zoom)
    yield "</svg>"


def _goals(scene: Scene, colours: list[str]) -> Iterator[str]:
    points, goals, is_grid = scene.layout.points, scene.goals, scene.layout.floor is not None
    colour_of = dict(zip(goals.of.tolist(), colours, strict=True))
    pen = 'stroke-width="20" stroke-linecap="square"'
    if not is_grid:
        pen = 'stroke-width="24" stroke-linecap="round"'
    for number, members in enumerate(goals.sets):
        area = "".join(f"M{_xy(point)}h0" for point in points[members])
        yield f'<path d="{area}" stroke="{colour_of[FIRST_SET - number]}" opacity=".36" {pen}/>'
    yield '<g fill-opacity=".2" stroke-opacity=".7">'
    for goal in goals.of[goals.of >= 0].tolist():
        x, y = _xy(points[goal] - (0.44 + 0.44j)).split()
        yield (
            f'<rect x="{x}" y="{y}" width="17.6" height="17.6" rx="{4 if is_grid else 9}" '
            f'fill="{colour_of[goal]}" stroke="{colour_of[goal]}"/>'
        )
    yield "</g>"


def _lanes(scene: Scene) -> Iterator[str]:
    reach = 0.17 if scene.layout.floor is None else 0.13
    heads = []
    for source, target in scene.layout.points[scene.instance.board.structure.one_way_arcs()]:
        if source != target:
            middle, ahead = (source + target) / 2, reach * (target - source) / abs(target - source)
            corners = (middle + ahead * turn for turn in (1, -1 + 0.85j, -1 - 0.85j))
            heads.append(f"M{'L'.join(map(_xy, corners))}z")
    if heads:
        yield f'<path class="lane" d="{"".join(heads)}"/>'


def _bands(scene: Scene) -> Iterator[str]:
    points = scene.layout.points
    for group in scene.exclusive:
        band = [f"M{_xy(point)}h0" for point in points[group.vertices]]
        band += [f"M{_xy(one)}L{_xy(other)}" for one, other in points[group.edges]]
        yield (
            f'<path class="band" d="{"".join(band)}" opacity=".3" stroke-width="24" '
            f'stroke-linecap="round"><title>{html.escape(label(group.name))}</title></path>'
        )


def _tags(scene: Scene, zoom: float) -> Iterator[str]:
    size = f"font-size:{max(7, _TAG_PIXELS * _UNIT / zoom):.0f}px"
    for group in scene.exclusive:
        for vertex, side in group.tags:
            x, y = _xy(scene.layout.points[vertex] + side * 1j).split()
            name = html.escape(label(group.name))
            yield f'<text class="tag" x="{x}" y="{y}" dy=".35em" style="{size}">{name}</text>'


def _grid(scene: Scene) -> Iterator[str]:
    floor = np.asarray(scene.layout.floor)
    height, width = floor.shape
    yield (
        f'<rect class="wall" x="-16" y="-16" width="{width * _UNIT + 12}" '
        f'height="{height * _UNIT + 12}" rx="8"/>'
    )
    rows, columns = np.nonzero(np.diff(np.pad(floor, [(0, 0), (1, 1)]), axis=1))
    runs = "".join(
        f"M{_xy(complex(left - 0.5, y - 0.5))}h{(right - left) * _UNIT}v{_UNIT}"
        f"h{(left - right) * _UNIT}z"
        for y, left, right in zip(rows[::2], columns[::2], columns[1::2], strict=True)
    )
    rules = [f"M{_xy(complex(x - 0.5, -0.5))}v{height * _UNIT}" for x in range(1, width)]
    rules += [f"M{_xy(complex(-0.5, y - 0.5))}h{width * _UNIT}" for y in range(1, height)]
    yield f'<path class="floor" d="{runs}"/><clipPath id="floor"><path d="{runs}"/></clipPath>'
    yield f'<path class="rule" d="{"".join(rules)}" clip-path="url(#floor)" stroke-width=".7"/>'


def _graph(scene: Scene) -> Iterator[str]:
    points = scene.layout.points
    edges, dashed = (
        "".join(f"M{_xy(one)}L{_xy(other)}" for one, other in points[each]) for each in scene.edges
    )
    if dashed:
        yield f'<path class="edge" d="{dashed}" stroke-width="1.6" stroke-dasharray="4 7"/>'
    dots = "".join(f"M{_xy(point)}m-3 0a3 3 0 1 0 0-.01" for point in points)
    yield f'<path class="edge" d="{edges}" stroke-width="1.6"/><path class="dot" d="{dots}"/>'


def _pebbles(scene: Scene, colours: list[str], labelled: bool) -> Iterator[str]:
    points, makespan = scene.layout.points, scene.duration
    step_seconds = min(_STEP_SECONDS, _MOST_SECONDS / max(1, makespan))
    seconds = makespan * step_seconds + 2 * _REST_SECONDS
    names = [label(name) for name in scene.instance.pebbles]
    labelled = labelled and all(len(name) <= 3 for name in names)
    lettering = 'y="2.4" style="font-size:6.5px"' if 3 in map(len, names) else 'y="3.2"'

    # Where each pebble is at the steps between which it moves steadily or stands still.
    keys = [{0: vertex} for vertex in scene.start.tolist()]
    moves = zip(scene.movers.tolist(), scene.targets.tolist(), scene.times.tolist(), strict=True)
    for mover, target, (begin, end) in moves:
        own = keys[mover]
        own[begin] = next(reversed(own.values()))
        own[end] = target
    shapes = [f'<circle r="7.4" fill="{colour}"/>' for colour in colours]
    for pebble in scene.instance.pinned_indices.tolist():
        shapes[pebble] = '<rect class="pinned" x="-7" y="-7" width="14" height="14"/>'
    for own, name, shape in zip(keys, map(html.escape, names), shapes, strict=True):
        places = [_xy(points[vertex]) for vertex in own.values()]
        yield f'<g transform="translate({places[0]})"><title>{name}</title>'
        yield shape + f"<text {lettering}>{name}</text>" * labelled
        if len(own) > 1:
            shares = (f"{(_REST_SECONDS + step * step_seconds) / seconds:.5f}" for step in own)
            yield (
                '<animateTransform attributeName="transform" type="translate" '
                f'dur="{seconds:.2f}s" repeatCount="indefinite" '
                f'keyTimes="0;{";".join(share[1:] for share in shares)};1" '
                f'values="{";".join([places[0], *places, places[-1]])}"/>'
            )
        yield "</g>"


def _xy(point: complex) -> str:
    return " ".join(f"{each * _UNIT:.1f}".removesuffix(".0") for each in (point.real, point.imag))
