"""A shift's answers as text."""

from collections.abc import Iterator, Mapping
from typing import Any

from pebblemotion.model.counting import counted
from pebblemotion.model.names import shown

_MOST_LISTED, _MOST_PLACES = 5, 3


def summary(answers: Mapping[str, Any]) -> str:
    """From `Shift.as_dict`."""
    unit = answers["unit"]
    sections = {
        f"{'Tasks, in ' + unit:<18}{'median':>10}{'95%':>10}{'worst':>10}": _times,
        "The robots' time": _shares,
        f"Most {unit} lost": _losses,
        "Unfinished and blocked": _not_done,
    }
    filled = ([heading, *lines(answers)] for heading, lines in sections.items())
    return "\n\n".join([_headline(answers), *("\n  ".join(each) for each in filled if each[1:])])


def throughput_of(answers: Mapping[str, Any]) -> tuple[float, str]:
    """With the words that follow "tasks"."""
    if answers["unit"] == "seconds":
        return answers["tasks_per_hour"], "an hour"
    return answers["tasks_per_step"], "a step"


def figure(value: float) -> str:
    """With three digits, or more before the point."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 1e-3 else "0"


def _headline(answers: Mapping[str, Any]) -> str:
    robots, tasks = counted(answers["robots"], "robot"), counted(answers["done"], "task")
    (rate, period), duration = throughput_of(answers), figure(answers["duration"])
    return f"{robots} did {tasks} in {duration} {answers['unit']}: {figure(rate)} tasks {period}."


def _times(answers: Mapping[str, Any]) -> Iterator[str]:
    for key, until in (("waiting", "a robot sets out"), ("service", "it is done")):
        if spread := answers[key]:
            cells = "".join(f"{figure(each):>10}" for each in spread.values())
            yield f"{key:<16}{cells}   from its release until {until}"


def _shares(answers: Mapping[str, Any]) -> Iterator[str]:
    breakdowns = counted(answers["breakdowns"], "breakdown")
    remarks = {"lost": "   standing with a task", "broken": f"   {breakdowns}"}
    for activity, share in answers["shares"].items():
        if activity != "broken" or answers["breakdowns"]:
            yield f"{activity:<16}{share:>10.1%}{remarks.get(activity, '')}"


def _losses(answers: Mapping[str, Any]) -> Iterator[str]:
    words = {"stops": "on the way to", "waypoints": "on", "lanes": "before the lane from"}
    for key, where in words.items():
        for each in answers[key][:_MOST_PLACES]:
            places = (shown(name) for field, name in each.items() if field != "lost")
            yield f"{figure(each['lost']):>8}   {where} {' to '.join(places)}"


def _not_done(answers: Mapping[str, Any]) -> Iterator[str]:
    blocked = answers["blocked"]
    if answers["unfinished"]:
        age = f"{figure(answers['oldest_unfinished'])} {answers['unit']}"
        yield f"{counted(answers['unfinished'], 'task')} unfinished, the oldest released {age} ago"
    if answers["unreleased"]:
        yield f"{counted(answers['unreleased'], 'task')} not released yet"
    if passing := answers["ever_blocked"] - len(blocked):
        yield f"{counted(passing, 'task')} blocked for a while, and resumed"
    for each in blocked[:_MOST_LISTED]:
        yield f"task {shown(each['task'])} is blocked: {each['reason']}"
    if blocked[_MOST_LISTED:]:
        yield f"{len(blocked) - _MOST_LISTED:,} more are blocked; see --table"
