"""Running one solver with no portfolio behind it, so that no fallback hides its failure."""

import pytest

import pebblemotion as pm
from pebblemotion.engine import portfolios
from pebblemotion.engine.row import Row


def solve_with(modules, instance, **options):
    """`pm.solve` with only these rows, or modules of `solvers`. Parts keep their portfolios."""
    modules = [modules] if isinstance(modules, str) else modules
    tables = [tuple(Row(each) if isinstance(each, str) else each for each in modules)]
    usual = portfolios.portfolio
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            portfolios, "portfolio", lambda *asked: tables.pop() if tables else usual(*asked)
        )
        return pm.solve(instance, **options)
