"""What a board looks like, whatever stands on it."""
