"""Moving pebbles: the one mutable state, and moves that ignore labels."""
