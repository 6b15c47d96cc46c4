"""Seeded families of instances, from easy grids to the paper's hardest boards."""

from pebblemotion.families.catalogue import FAMILIES, generate

__all__ = ["FAMILIES", "generate"]
