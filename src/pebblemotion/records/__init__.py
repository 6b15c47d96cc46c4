"""What is known of a sequence of moves: its names, bounds, schedule and precedence."""
