"""A batch's plans: their names, resuming, starting from them, and the Tracker's submission."""

import shutil
from pathlib import Path

import pytest

import pebblemotion as pm
from pebblemotion.batch.local import local_runner
from pebblemotion.batch.plan_folder import PlanFolder, plan_name
from pebblemotion.batch.run import Batch, run_batch
from pebblemotion.formats.plans.load_save import FORMATS, extension_of
from submissions import replayed, rows_of

OPEN = "set/scen/open.scen"
COMMON = ("-o", "out.csv", "-j", 1, "--effort", 0)


def saved(folder="plans"):
    paths = (path for path in Path(folder).rglob("[!.]*") if path.is_file())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


@pytest.fixture
def benchmark(folder):
    return shutil.copy(OPEN, "set/scen/open-even-1.scen")


def test_each_row_with_a_plan_has_a_file_of_its_own(cli, folder, results):
    shutil.copy(OPEN, "set/open.scen")
    command = ("batch", "set", "--agents", "1,2", "--plans", "set/plans", "--format", "json")
    assert cli(*command, *COMMON)[0] == 0
    solved = [row for row in results() if row["status"] == "solved"]
    names = [f"{row['instance']}-{row['agents']}.json" for row in solved]
    assert (saved("set/plans"), len(names)) == (names, 7)
    for row, name in zip(solved, names, strict=True):
        instance = pm.load(row["instance"], agents=int(row["agents"]))
        plan = pm.load_plan(folder / "set/plans" / name, instance)
        pm.verify(instance, plan)
        assert len(plan) == int(row["moves"])
    assert "Added 0 rows" in cli(*command, *COMMON)[1]


def test_names_stay_apart_and_inside_the_folder(folder):
    outside = folder.parent / "a.scen"
    paths = ["a.scen", "a.json", "b/a.scen", "../a.scen", Path("_", *outside.parts[1:])]
    names = {Path(plan_name(path, count)) for path in paths for count in (None, 0, 1)}
    assert len(names) == 15
    assert not any(name.is_absolute() or ".." in name.parts for name in names)
    assert plan_name(folder / "a.scen", 1) == plan_name("a.scen", "1")


@pytest.mark.parametrize("format", FORMATS)
def test_saved_plans_start_the_next_batch(format, cli, benchmark, results):
    command = ("batch", benchmark, "--agents", "2,4", "--no-following", *COMMON)
    cli(*command, "--solver", "bubble-swap", "--plans", "plans", "--format", format)
    assert f"{benchmark}-4{extension_of(format)}" in saved()
    assert cli(*command, "--start-from", "plans", "--plans", "next")[0] == 0
    two, two_again, four, four_again = results()
    assert two["moves"] == two_again["moves"] != four["moves"] == four_again["moves"]
    assert "Added 0 rows" in cli(*command, "--start-from", "plans", "--plans", "next")[1]


def test_a_row_that_lacks_its_plan_is_solved_again(cli, folder, results):
    command = ("batch", OPEN, "--agents", "2,3,5", *COMMON)
    cli(*command)
    _, out, err = cli(*command, "--plans", "plans")
    assert ("Added 2 rows" in out, "2 rows with no saved plan" in err) == (True, True)
    (folder / f"plans/{OPEN}-3.npz").unlink()
    assert "Added 1 rows" in cli(*command, "--plans", "plans")[1]
    assert (len(results()), saved()) == (3, [f"{OPEN}-2.npz", f"{OPEN}-3.npz"])

    (folder / OPEN).write_text("".join((folder / OPEN).read_text().splitlines(True)[:2]))
    cli(*command, "--plans", "plans")
    assert saved() == [f"{OPEN}-2.npz"]


def test_an_interrupted_batch_loses_no_row_that_lacked_its_plan(folder, results):
    def run(plans, report=lambda tally: None):
        with local_runner(1) as runner:
            batch = Batch([Path(OPEN)], [1, 2], {}, {"seed": 0}, plans=plans)
            run_batch(batch, folder / "out.csv", runner, report)

    def interrupt(tally):
        if tally.latest:
            raise KeyboardInterrupt

    run(None)
    with pytest.raises(KeyboardInterrupt):
        run(PlanFolder(folder / "plans", "npz"), interrupt)
    assert [row["agents"] for row in results()] == ["1", "1", "2"]
    run(PlanFolder(folder / "plans", "npz"))
    assert [row["agents"] for row in results()] == ["1", "2"]


def test_the_submission_has_each_instance_of_every_run_once(cli, benchmark, folder, results):
    twin = shutil.copy(benchmark, "set")
    options = ("--objective", "sum-of-costs", "--rotation", "--plans", "plans", *COMMON)
    cli("batch", benchmark, "--agents", "4,5", *options, "--format", "tracker")
    _, out, err = cli("batch", benchmark, twin, "--agents", 2, *options, "--format", "tracker")
    assert ("a submission of 2 plans" in out, "left out of the submission" in err) == (True, True)
    own = [row for row in results() if row["instance"] == benchmark]
    for row, result in zip(rows_of(folder / "plans/submission.csv"), own[:2], strict=True):
        instance = pm.load(benchmark, agents=int(result["agents"]))
        assert str(replayed(row, instance)) == row["solution_cost"] == result["cost"]
        assert (row["map_name"], row["lower_cost"]) == ("open", result["bound"])
        pm.verify(instance, pm.load_timed_plan(folder / "plans/submission.csv", instance))


def test_a_plan_that_the_format_cannot_hold_keeps_its_row(cli, folder, results):
    _, _, err = cli("batch", "set/siding.json", "--plans", "plans", "--format", "txt", *COMMON)
    assert ("is not saved" in err, results()[0]["status"], saved()) == (True, "solved", [])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--format json", "needs --plans"),
        ("--plans new --format pdf", "unknown plan format"),
        ("--plans new --format tracker", "rename the file"),
        ("--plans set", f"does not hold {OPEN}"),
        ("--plans plans --start-from plans", "does not hold plans"),
        ("--plans mine", "holds other files"),
        ("--plans set/open.map", "cannot write it"),
        ("--plans plans --seed 1", "plans of other options"),
        ("--plans plans --format json", "plans of other options"),
    ],
)
def test_a_doubtful_folder_is_refused_before_any_work(arguments, words, cli, folder):
    cli("batch", OPEN, "--plans", "plans", *COMMON)
    shutil.copytree("set", "mine")
    before = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    status, _, err = cli("batch", OPEN, *arguments.split(), *COMMON)
    assert (status, words in err) == (2, True)
    assert {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()} == before
