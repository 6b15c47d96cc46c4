"""Conflict-based search, for the least sum of costs."""
