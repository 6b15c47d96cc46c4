"""LaCAM and PIBT, over all the rules."""
