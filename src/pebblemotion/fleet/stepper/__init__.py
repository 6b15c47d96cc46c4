"""The compiled loops that plan a few steps ahead for all robots."""
