"""Running a shift or a study for `simulate`. After Ctrl-C, what was done is still reported."""

import time
from pathlib import Path

from pebblemotion.batch.cluster import cluster_runner
from pebblemotion.batch.figures import save_figure
from pebblemotion.batch.job import Row
from pebblemotion.batch.local import local_runner
from pebblemotion.batch.study import Study
from pebblemotion.batch.study_plot import draw_study
from pebblemotion.batch.study_results import run_in_words, save_runs, study_summary
from pebblemotion.cli.batch_progress import counting_progress
from pebblemotion.cli.output import complain, report_stream, say, say_json
from pebblemotion.cli.progress import late_bar
from pebblemotion.errors import LimitReached
from pebblemotion.files import is_standard_output
from pebblemotion.simulation.answers import Shift
from pebblemotion.simulation.run import Simulation
from pebblemotion.simulation.scenario import Scenario
from pebblemotion.simulation.tables import save_tasks


def run_shift(
    scenario: Scenario, output: Path | None, name: str | None, table: Path | None, as_json: bool
) -> None:
    """`name` is the format of the `output`."""
    simulation, duration = Simulation(scenario, output, name), scenario.duration
    stream, began = report_stream(output, table), time.monotonic()

    def report(shift: Shift, status: str) -> None:
        if table:
            save_tasks(shift, table)
        if as_json:
            say_json({"status": status} | shift.as_dict(), stream)
        else:
            if status != "done":
                say("The shift was interrupted.", stream)
            say("\n".join([str(shift), *_saved(output, table)]), stream)

    def show(now: float, done: int) -> None:
        text = f"{now:,.0f} {scenario.rules.unit}, {done:,} tasks done"
        draw(time.monotonic() - began, now if duration else done, text)

    try:
        with late_bar(duration or len(scenario.demand.listed)) as draw:
            shift = simulation.run(show)
    except KeyboardInterrupt:
        if simulation.shift:
            report(simulation.shift, "interrupted")
        raise
    report(shift, "done")


def run_study(
    study: Study,
    jobs: int | None,
    scheduler: str | None,
    plot: Path | None,
    table: Path | None,
    as_json: bool,
) -> None:
    stream = report_stream(table)

    def report(status: str) -> None:
        if table:
            save_runs(study.rows, table)
        if plot:
            save_figure(draw_study(study.rows), plot)
        if as_json:
            say_json({"status": status, "runs": study.rows}, stream)
        else:
            if status != "done":
                say(f"Only {study.ended:,} of the {len(study):,} runs have ended.", stream)
            say("\n".join([study_summary(study.rows), *_saved(table, plot)]), stream)

    def show(row: Row) -> None:
        count(study.ended, run_in_words(row), f"{row['status']}: {run_in_words(row)}")

    place = local_runner(jobs) if scheduler is None else cluster_runner(scheduler, jobs)
    try:
        with place as runner, counting_progress(len(study)) as count:
            study.run(runner, show)
    except (KeyboardInterrupt, LimitReached):
        if study.ended:
            report("interrupted")
        else:
            complain("no run has ended, so nothing is saved")
        raise
    report("done")


def _saved(*paths: Path | None) -> list[str]:
    names = [str(each) for each in paths if each and not is_standard_output(each)]
    return [f"\nSaved {' and '.join(names)}."] if names else []
