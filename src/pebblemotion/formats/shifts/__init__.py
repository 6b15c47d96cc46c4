"""The files of a simulated shift: its tasks, its record and its answers."""
