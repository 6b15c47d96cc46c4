"""Plans in which full cycles rotate."""
