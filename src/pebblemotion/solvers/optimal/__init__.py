"""Plans with the fewest moves, by search."""
