"""Plans that are best for their objective, by search."""
