"""The algorithms of Nakamigawa and Sakuma, "Structural Origins of Cubic Complexity in Pebble
Motion", repaired. docs/algorithms.md gives the arguments and the departures."""
