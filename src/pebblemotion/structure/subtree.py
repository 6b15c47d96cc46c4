"""Rooted subtrees of a board, and the paper's ways of splitting, covering and growing them.

Every operation takes time linear in the subtrees it touches, whatever the size of the board.
"""

from collections.abc import Callable, Container, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from pebblemotion.structure.search import Search


class Piece(NamedTuple):
    """Branches that hang from one `joint`, which is not among their `vertices`."""

    joint: int
    vertices: list[int]


class Subtree:
    """A tree as `{vertex: parent}` in breadth-first order, with parent -1 at the root."""

    def __init__(self, parents: dict[int, int]) -> None:
        self.parents = parents
        self.root = next(iter(parents))

    @classmethod
    def spanning(cls, root: int, neighbours: Callable[[int], Iterable[int]]) -> "Subtree":
        """The breadth-first tree of everything that `root` reaches."""
        parents, queue = {root: -1}, [root]
        for vertex in queue:
            for neighbour in neighbours(vertex):
                if neighbour not in parents:
                    parents[neighbour] = vertex
                    queue.append(neighbour)
        return cls(parents)

    @classmethod
    def shrunk(cls, search: Search, size: int) -> "Subtree":
        """The first `size` vertices of a breadth-first search from a hub.

        On a tree their isthmuses are no longer than the board's, so n + k + 1 of them are a
        feasible board for n pebbles.
        """
        return cls({vertex: search.parent[vertex] for vertex in search.order.items[:size]})

    def __len__(self) -> int:
        return len(self.parents)

    def __iter__(self) -> Iterator[int]:
        return iter(self.parents)

    def __contains__(self, vertex: object) -> bool:
        return vertex in self.parents

    @cached_property
    def neighbours(self) -> dict[int, list[int]]:
        around: dict[int, list[int]] = {}
        for vertex, parent in self.parents.items():
            around[vertex] = [] if parent < 0 else [parent]
            if parent >= 0:
                around[parent].append(vertex)
        return around

    @cached_property
    def sizes(self) -> dict[int, int]:
        """How many vertices hang from each, itself included."""
        sizes = dict.fromkeys(self.parents, 1)
        for vertex, parent in reversed(self.parents.items()):
            if parent >= 0:
                sizes[parent] += sizes[vertex]
        return sizes

    def children(self, vertex: int) -> list[int]:
        return self.neighbours[vertex][vertex != self.root :]

    def rooted_at(self, root: int, within: Container[int] | None = None) -> "Subtree":
        """The same tree from another root; with `within`, the part of it connected there."""
        around = self.neighbours
        if within is None:
            return Subtree.spanning(root, around.__getitem__)
        return Subtree.spanning(root, lambda vertex: [v for v in around[vertex] if v in within])

    def with_child(self, vertex: int, child: int) -> "Subtree":
        """Hang `child` from `vertex`: as a new leaf, or with all that hangs from it."""
        moved = Subtree(self.parents | {child: vertex})
        children: dict[int, list[int]] = {each: [] for each in (-1, *moved)}
        for each, parent in moved.parents.items():
            children[parent].append(each)
        return Subtree.spanning(self.root, children.__getitem__)

    def way_up(self, vertex: int) -> list[int]:
        """The path from `vertex` to the root."""
        path = [vertex]
        while path[-1] != self.root:
            path.append(self.parents[path[-1]])
        return path

    def below(self, tops: Iterable[int]) -> list[int]:
        """The branches that begin at `tops`, in breadth-first order."""
        order = list(tops)
        for vertex in order:
            order += self.children(vertex)
        return order

    def centroid(self) -> int:
        """A vertex whose branches each hold at most half of the tree."""
        return next(
            vertex for vertex in reversed(self.parents) if 2 * self.sizes[vertex] > len(self)
        )

    def split(self, enough: int) -> tuple[list[int], list[int]]:
        """The root's children in two groups: the largest branches until they have `enough`
        vertices, and the rest.

        At a centroid, with `enough` a third of the edges, this is the paper's centroid splitting:
        with the root, each side has between (N + 2)/3 and (2N + 1)/3 vertices.
        """
        tops = sorted(self.children(self.root), key=self.sizes.__getitem__, reverse=True)
        count = total = 0
        while count < len(tops) and total < enough:
            total += self.sizes[tops[count]]
            count += 1
        return tops[:count], tops[count:]

    def cover(self, most: int) -> list[Piece]:
        """Cut all but the root into pieces of at most `most` vertices, in postorder.

        Removing the pieces in this order never disconnects the rest. All but the last have
        more than `most / 2` vertices, so there are at most 2N / most + 1.
        """
        preorder, stack = [], [self.root]
        while stack:
            preorder.append(stack.pop())
            stack += self.children(preorder[-1])
        pieces: list[Piece] = []
        uncut: dict[int, list[int]] = {}
        for vertex in reversed(preorder):
            branches = sorted(map(uncut.pop, self.children(vertex)), key=len, reverse=True)
            group = branches[0] if branches else []
            for branch in branches[1:]:
                if len(group) + len(branch) > most:
                    pieces.append(Piece(vertex, group))
                    group = []
                group += branch
            if len(group) == most or (group and vertex == self.root):
                pieces.append(Piece(vertex, group))
                group = []
            group.append(vertex)
            uncut[vertex] = group
        return pieces

    def grow(self, seed: Iterable[int], size: int, within: Container[int]) -> list[int]:
        """Extend the connected `seed` to `size` vertices of `within`, if there are that many.

        No isthmus gets longer than the longest of the seed or of this tree: a corridor is
        extended only after every vertex on it has received all its neighbours.
        """
        taken = dict.fromkeys(seed)
        queue = sorted(taken, key=lambda v: sum(each in taken for each in self.neighbours[v]) < 2)
        for vertex in queue:
            for neighbour in self.neighbours[vertex]:
                if len(taken) >= size:
                    return list(taken)
                if neighbour not in taken and neighbour in within:
                    taken[neighbour] = None
                    queue.append(neighbour)
        return list(taken)
