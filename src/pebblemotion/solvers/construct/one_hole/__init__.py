"""One hole on a block: 3-cycles of pebbles, made in one place and carried to the others."""
