"""Solvers that plan in time steps, for many moves at once."""
