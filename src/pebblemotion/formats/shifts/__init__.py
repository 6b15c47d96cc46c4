"""The files of a simulated shift: its tasks and its record."""
