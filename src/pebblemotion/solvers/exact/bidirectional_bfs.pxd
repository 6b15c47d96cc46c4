cimport cython
from pebblemotion.search.state_table cimport StateTable

@cython.locals(begin=int, end=int, other_begin=int, other_end=int, state=int, side=int)
cdef list _meet(StateTable table, int most_states)
