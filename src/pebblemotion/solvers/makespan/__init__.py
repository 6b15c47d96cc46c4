"""Plans that take few time steps: many pebbles move at once."""
