"""Every program written against a release keeps working. Additions are allowed."""

from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import pebblemotion as pm
from released.interface import describe, parameter_facts

RECORDS = Path(__file__).parent.glob("interface*.txt")
RELEASED = {fact for path in RECORDS for fact in path.read_text("utf-8").splitlines()}


def broken(released, current):
    """The promises that `current` breaks: a fact that is gone, or a new demand on an old call."""
    eased = {
        fact.split(" defaults to ")[0] + " is required" for fact in current if "defaults" in fact
    }
    known = {callee(fact) for fact in released}
    demands = {fact for fact in current if fact.endswith(" is required") and callee(fact) in known}
    return sorted((released - current - eased) | (demands - released))


def callee(fact):
    """The command, function or method that a fact is about."""
    words = fact.split()
    return f"$ {words[1]}" if words[0] == "$" else words[0].removeprefix("pm.").partition("(")[0]


def test_the_released_interface_is_still_there():
    assert broken(RELEASED, describe()) == []


@pytest.mark.parametrize(
    ("later", "is_kept"),
    [
        pytest.param(lambda a, b=1, d=3, *, c=2, e=4: None, True, id="added"),
        pytest.param(lambda a=0, b=1, *, c=2: None, True, id="made optional"),
        pytest.param(lambda a, b=1: None, False, id="removed"),
        pytest.param(lambda z, b=1, *, c=2: None, False, id="renamed"),
        pytest.param(lambda a, d=3, b=1, *, c=2: None, False, id="moved"),
        pytest.param(lambda a, *, b=1, c=2: None, False, id="made keyword only"),
        pytest.param(lambda a, b=5, *, c=2: None, False, id="another default"),
        pytest.param(lambda a, b=1, *, c=2, d: None, False, id="newly required"),
    ],
)
def test_a_change_of_parameters_is_judged_rightly(later, is_kept):
    released = set(parameter_facts("f", lambda a, b=1, *, c=2: None))
    assert (broken(released, set(parameter_facts("f", later))) == []) is is_kept


@pytest.mark.parametrize("seconds", [Decimal(60), np.array(60.0)], ids=["decimal", "array"])
def test_any_number_may_be_a_time_limit(seconds):
    assert pm.decide(pm.Instance([(0, 1)], [0], [1]), time_limit=seconds)
