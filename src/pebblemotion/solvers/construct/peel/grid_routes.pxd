cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.grid_search cimport GridSearch
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

cdef int _STEPS_A_PEBBLE, _STEPS_A_MOVE, _PATIENCE, _MOST_PRICE, _WORDS_AN_EDGE, _OCCUPIED, _SETTLED

@cython.final
cdef class GridRouter:
    cdef ActiveBoard _board
    cdef GridSearch _grid
    cdef unsigned char[::1] _flags
    cdef int[::1] _row, _column, _level, _before, _below, _is_priced, _latest
    cdef int _source_row, _source_column, _count, _least, _most
    cdef Py_ssize_t _noted
    @cython.locals(locks=int, place=int)
    cdef bint find(self, int pebble, int target, IntList route) except -1
    @cython.locals(before=int, index=Py_ssize_t)
    cdef void _note_moves(self) noexcept
    cdef inline void _note(self, int vertex) noexcept
    @cython.locals(down=int, right=int, room=int, rows=int, columns=int)
    cdef int _search(self, int source, int target, int distance) except -2
    @cython.locals(level=int, flags=int)
    cdef inline void _step(self, int node, int down, int right, int key) noexcept
    cdef inline void _add(self, int before, int row, int column, int level, int key) noexcept
    cdef inline void _push(self, int node, int key) noexcept
    cdef int _penalty(self, int node) except -1
    cdef void _tidy(self) noexcept
    cdef inline int _cell(self, int node) noexcept
    cdef inline int _vertex(self, int node) noexcept
