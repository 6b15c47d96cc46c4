"""A `Fleet` that is run through a shift, and the answers that come of it."""
