from pebblemotion.analysis import Analysis, analyze
from pebblemotion.engine.decide import decide
from pebblemotion.errors import InputError, InvalidPlan, LimitReached, PebbleMotionError, Unsolvable
from pebblemotion.families import generate
from pebblemotion.fleet.fleet import Fleet
from pebblemotion.fleet.tasks import Task
from pebblemotion.formats.instances.load_save import load, load_board, save_instance
from pebblemotion.formats.plans.load_save import load_plan, load_timed_plan, save_plan
from pebblemotion.formats.shifts.load import load_shift
from pebblemotion.limits import Progress
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.instance import Instance
from pebblemotion.model.requests import Stop, TaskRequest
from pebblemotion.model.site import Action, Lane, Site, Station, Waypoint
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.plans.verify import verify
from pebblemotion.records.precedence import Precedence
from pebblemotion.records.record import Move
from pebblemotion.records.schedule import Schedule
from pebblemotion.records.shift import ShiftRecord
from pebblemotion.simulation.answers import Shift
from pebblemotion.simulation.simulate import simulate
from pebblemotion.solving import solve
from pebblemotion.verdict import Verdict
from pebblemotion.version import __version__, is_compiled
from pebblemotion.viewer import save_page, save_svg

__all__ = [
    "ANYWHERE",
    "Action",
    "Analysis",
    "AnyOf",
    "Board",
    "Fleet",
    "InputError",
    "Instance",
    "InvalidPlan",
    "Lane",
    "LimitReached",
    "Move",
    "PebbleMotionError",
    "Plan",
    "Precedence",
    "Progress",
    "Schedule",
    "Shift",
    "ShiftRecord",
    "Site",
    "Station",
    "Stop",
    "Task",
    "TaskRequest",
    "TimedPlan",
    "Unsolvable",
    "Vehicle",
    "Verdict",
    "Waypoint",
    "__version__",
    "analyze",
    "decide",
    "generate",
    "is_compiled",
    "load",
    "load_board",
    "load_plan",
    "load_shift",
    "load_timed_plan",
    "save_instance",
    "save_page",
    "save_plan",
    "save_svg",
    "simulate",
    "solve",
    "verify",
]
