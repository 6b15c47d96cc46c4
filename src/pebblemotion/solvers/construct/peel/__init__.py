"""Short plans: finish the board from the outside in, carrying each pebble home with no undo."""
