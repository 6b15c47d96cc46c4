"""Beam search for short plans on boards with few holes."""
