"""Telling the user what a reader assumed or left out, without the library printing."""

import logging

LOGGER = logging.getLogger("pebblemotion")
LOGGER.addHandler(logging.NullHandler())


def note(message: str) -> None:
    LOGGER.warning(message)
