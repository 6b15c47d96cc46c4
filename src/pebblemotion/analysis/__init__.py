"""What makes a board easy or hard: the paper's parameters, its bounds, and what would help."""

from pebblemotion.analysis.findings import Analysis
from pebblemotion.analysis.measure import analyze

__all__ = ["Analysis", "analyze"]
