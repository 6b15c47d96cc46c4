"""Solvers for one kind of board or goal."""
