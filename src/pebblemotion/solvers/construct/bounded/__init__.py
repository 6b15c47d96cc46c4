"""The algorithms of Nakamigawa and Sakuma, "Structural Origins of Cubic Complexity in Pebble
Motion" (arXiv:2503.20550, numbered as in version 7), repaired. docs/algorithms.md gives the
arguments and the departures."""
