"""Solvers that build a plan from nothing, move by move."""
