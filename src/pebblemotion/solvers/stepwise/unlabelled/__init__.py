"""Few time steps for pebbles that are all interchangeable."""
