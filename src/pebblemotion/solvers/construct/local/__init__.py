"""Small jobs, in moves and time that follow what must change and not the size of the board."""
