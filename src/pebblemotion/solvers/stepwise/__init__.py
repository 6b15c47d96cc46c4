"""Solvers that plan in time steps, so that many pebbles move at once."""
