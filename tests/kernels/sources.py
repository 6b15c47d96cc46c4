"""Python cannot override or call what a compiled class keeps in C, so such tests run its source."""

from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path


def uncompiled(module):
    name = module.__name__.rpartition(".")[2]
    spec = spec_from_file_location(name, Path(module.__file__).with_name(f"{name}.py"))
    source = module_from_spec(spec)
    spec.loader.exec_module(source)
    return source
