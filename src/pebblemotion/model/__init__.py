"""Boards and instances: where the user's names become indices."""
