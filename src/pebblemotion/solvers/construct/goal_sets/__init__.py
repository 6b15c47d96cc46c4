"""Idle pebbles and sets of goals: plans that use the freedom, and the complete method.

A *load* is a pebble that has a goal, among idle ones.
"""
