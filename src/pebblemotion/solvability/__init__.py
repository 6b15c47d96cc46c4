"""The exact test of whether a plan exists, and its reasons."""
