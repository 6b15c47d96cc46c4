"""A board: a graph with the user's names for its vertices."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.model.attributes import exclusive_groups, length_table, position_table
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.counting import counted
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.map_frame import MapFrame
from pebblemotion.model.names import GridNames, ListedNames, Name, Names, shown
from pebblemotion.model.site import Lane, Site, is_open
from pebblemotion.model.site_part import SitePart
from pebblemotion.model.unpacking import lengths_by_attribute, pairs_of, unpack
from pebblemotion.structure.geometry import MAX_METRES, Coordinates
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges, graph_from_grid

_EDGES_AT_ONCE = 1 << 16


class Board:
    """A graph for pebbles to stand on.

    Parameters
    ----------
    graph
        A NetworkX graph, a rustworkx graph (its node indices are the names) or an iterable of
        edges. In a directed graph, an edge without its reverse is one-way. Self-loops and repeated
        edges are ignored.
    vertices
        All vertices in index order, isolated ones too. By default the graph's own order, or
        for edges the order of first mention.
    positions
        `{vertex: (x, y)}` for every vertex, for drawing, where y grows downwards. For a vehicle
        with a radius or a turn rate they are metres.
    one_way
        More edges, each of which runs only from its first vertex to its second.
    lengths
        `{(vertex, vertex): length}` for every edge, or the name of the edge attribute that holds
        them. A length serves both directions unless the other has its own. By default all are 1.
    exclusive
        Groups of vertices that each hold one pebble at a time, as `{name: vertices}` or a list.
    """

    notes: tuple[str, ...] = ()
    """What was guessed or left out in reading it from a file."""
    site: Site | None = None
    """The whole layout that it is made from, if any."""
    map_frame: MapFrame | None = None
    """Where its cells lie, if it is the grid of an occupancy map."""
    part: SitePart | None = None
    """What it has of the site. It is not part of the public interface."""

    def __init__(
        self,
        graph: Any,
        vertices: Iterable[Name] | None = None,
        positions: Mapping[Any, Any] | None = None,
        *,
        one_way: Iterable[Any] = (),
        lengths: Mapping[Any, Any] | str | None = None,
        exclusive: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]] = (),
    ) -> None:
        own_vertices, edges, is_directed = unpack(graph)
        arcs = pairs_of(one_way, "one_way")
        if vertices is None:
            vertices = dict.fromkeys([*own_vertices, *(end for arc in arcs for end in arc)])
        self.vertices: Names = ListedNames(vertices, "vertex")
        size = len(self.vertices)
        ends, arc_ends = self._indices(edges, "edge"), self._indices(arcs, "one_way")
        both_ways = graph_from_edges(size, np.concatenate([ends, arc_ends]))
        forward = None
        if is_directed or arcs:
            back = ends[:0] if is_directed else np.fliplr(ends)
            forward = graph_from_arcs(size, np.concatenate([ends, back, arc_ends]))
        if isinstance(lengths, str):
            lengths = lengths_by_attribute(graph, lengths)
        table = None if lengths is None else length_table(self.vertices, both_ways, lengths)
        self._groups = exclusive_groups(self.vertices, exclusive)
        groups = tuple(group for group in self._groups.values() if len(group) > 1)
        self.structure = BoardStructure(both_ways, forward, table, groups)
        """What solves have learnt of the board. It is not part of the public interface."""
        self._positions = None if positions is None else position_table(self.vertices, positions)

    @classmethod
    def from_grid(cls, passable: ArrayLike) -> "Board":
        """The 4-neighbour grid on the true cells of `passable[y][x]`, each named `(x, y)`."""
        try:
            given = np.asarray(passable)
        except ValueError:
            raise InputError("the rows of a grid must be equally long") from None
        is_mixed = given.dtype.kind == "O" and any(isinstance(cell, str) for cell in given.flat)
        if given.dtype.kind in "SU" or is_mixed:
            raise InputError(
                "a grid's cells must be true or false, not text; "
                'compare them first, as in [[cell == "." for cell in row] for row in rows]'
            )
        if given.ndim != 2:
            raise InputError(f"a grid has 2 dimensions, not {given.ndim}")
        board = cls([])
        board.vertices = names = GridNames(given.astype(bool, copy=False))
        cells = np.argwhere(names.table >= 0).astype(np.int32)
        board.structure = BoardStructure(graph_from_grid(names.table), cells=cells)
        return board

    @classmethod
    def from_site(cls, site: Site) -> "Board":
        """The waypoints and lanes of the site's default type. An `Instance` adds what it needs."""
        if not isinstance(site, Site):
            raise InputError(f"from_site takes a Site, not {shown(site)}")
        return cls._of(SitePart(site, {site.default_type}))

    @classmethod
    def _of(cls, part: SitePart) -> "Board":
        board = cls([])
        board.site, board.part, board.vertices = part.site, part, part.names
        board.structure, board._groups = part.structure, part.groups
        board._positions = part.side_by_side()
        return board

    def for_types(self, types: Iterable[str | None]) -> "Board":
        """The board of the same site for these vehicle types, where None is the default one."""
        if self.part is None or not self.part.site.types:
            return self
        wanted = set(map(self.part.site.type_or_default, types))
        if wanted in (self.part.types, set()):
            return self
        board = Board._of(self.part.for_types(wanted))
        board.notes = self.notes
        return board

    def lane(self, source: Name, target: Name, type: str | None = None) -> Lane:
        """The site's lane by which a vehicle of that `type` makes a move."""
        if self.part is None:
            raise InputError("the board is not made from a site, so its lanes have no records")
        return self.part.lane(source, target, type)

    def open_to(self, type: str | None, vertices: Iterable[Name]) -> tuple[Name, ...]:
        """Those of the `vertices` on which a vehicle of that `type` may stand."""
        if self.site is None:
            return tuple(vertices)
        own = [self.site.type_or_default(type)]
        return tuple(each for each in vertices if is_open(self.site.waypoints[each], own))

    @property
    def stations(self) -> Mapping[str, tuple[Name, ...]]:
        """The vertices that serve each station, by its name and by its label."""
        return MappingProxyType(self.part.stations if self.part else {})

    @cached_property
    def floor(self) -> Coordinates | None:
        """Where the vertices lie, in metres. It is not part of the public interface."""
        if self.part is not None:
            return self.part.floor
        if (positions := self.positions) is None or abs(positions).max(initial=0) > MAX_METRES:
            return None
        points = positions[:, 0] - 1j * positions[:, 1]
        return Coordinates(self.map_frame.of(points) if self.map_frame else points, ints(len(self)))

    @property
    def graph(self) -> Graph:
        return self.structure.graph

    @property
    def exclusive(self) -> Mapping[Any, tuple[Name, ...]]:
        """The vertices of each exclusive group, by its name or else its number."""
        name = self.vertices.__getitem__
        return MappingProxyType(
            {key: tuple(map(name, group.tolist())) for key, group in self._groups.items()}
        )

    @property
    def grid(self) -> NDArray[np.bool_] | None:
        """`passable[y, x]` if the board was made from a grid."""
        return self.vertices.table >= 0 if isinstance(self.vertices, GridNames) else None

    @property
    def positions(self) -> NDArray[np.float64] | None:
        """A row (x, y) for each vertex, if known."""
        if isinstance(self.vertices, GridNames):
            y, x = np.divmod(self.vertices.cells, self.vertices.table.shape[1])
            return np.column_stack([x, y]).astype(np.float64)
        return self._positions

    def edges(self) -> Iterator[tuple[Name, Name]]:
        """Each edge once, by name, whichever way it runs."""
        return self._named(self.graph.edges())

    def one_way(self) -> Iterator[tuple[Name, Name]]:
        """The edges that run only from their first vertex to their second."""
        return self._named(self.structure.one_way_arcs())

    def __len__(self) -> int:
        return self.graph.size

    def __repr__(self) -> str:
        vertices = counted(len(self), "vertex", "vertices")
        return f"<Board of {vertices} and {counted(self.graph.edge_count, 'edge')}>"

    def _named(self, edges: IntArray) -> Iterator[tuple[Name, Name]]:
        for begin in range(0, len(edges), _EDGES_AT_ONCE):
            for one, other in edges[begin : begin + _EDGES_AT_ONCE].tolist():
                yield self.vertices[one], self.vertices[other]

    def _indices(self, edges: list[tuple[Name, Name]], part: str) -> IntArray:
        ends = [self.vertices.find(end) for edge in edges for end in edge]
        if -1 in ends:
            number, side = divmod(ends.index(-1), 2)
            edge = edges[number]
            why = self.vertices.why_missing(edge[side])
            message = f"edge {shown(edge)} ends at {shown(edge[side])}, which {why}"
            raise ItemError(message, part, number)
        return as_array(ends).reshape(-1, 2)
