"""Stepping all the pebbles at once by push chains, under guidance."""
