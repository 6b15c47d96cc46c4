"""Solvers for boards with one-way edges."""
