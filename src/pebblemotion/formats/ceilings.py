"""How much a file may ask of us. Each ceiling is far above real use."""

from pebblemotion.errors import InputError

MAX_FILE_BYTES = 512 << 20
MAX_VERTICES = 36_000_000
MAX_NESTING = 100
MAX_ALIASED_VALUES = 1_000_000


def too_deep(line: int) -> InputError:
    return InputError(f"line {line}: nested more deeply than the limit of {MAX_NESTING} levels")
