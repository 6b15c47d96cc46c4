"""Replaying moves under a copy of the rules that shares nothing with the solvers."""
