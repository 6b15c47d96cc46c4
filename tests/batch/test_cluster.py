"""A real Dask cluster on loopback, whose worker is a process with a working folder of its own."""

import os
import pickle
import socket
import time

import dask
import distributed
import psutil
import pytest

import pebblemotion as pm
from mishaps import statuses, task
from pebblemotion.batch.cluster import _run_on_worker, cluster_runner


@pytest.fixture(scope="module")
def cluster():
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs="CRITICAL",
    ) as running:
        yield running


def test_workers_need_no_files(cli, cluster, folder, results):
    with distributed.Client(cluster) as client:
        assert list(client.run(os.path.exists, "set").values()) == [False]
    assert cli("batch", "set", "-o", "out.csv", "--scheduler", cluster.scheduler_address)[0] == 0
    there = [row | {"seconds": ""} for row in results()]
    (folder / "out.csv").unlink()
    cli("batch", "set", "-o", "out.csv", "-j", 1)
    assert there == [row | {"seconds": ""} for row in results()]
    assert [row["status"] for row in there] == ["error", "unsolvable", "solved", "solved"]


def test_plans_travel_back(cli, cluster, folder):
    command = ("batch", "set/siding.json", "-o", "out.csv", "--plans", "plans")
    assert cli(*command, "--scheduler", cluster.scheduler_address)[0] == 0
    assert cli("verify", "set/siding.json", "plans/set/siding.json-all.npz")[0] == 0


def test_a_killed_process_or_dask_worker_takes_no_other_row(cluster):
    worker = cluster.workers[0].pid
    tasks = [task("dies"), task("fine"), task("kills the worker", dask_worker=worker), task("fine")]
    with cluster_runner(cluster.scheduler_address, None) as runner:
        assert statuses(runner(tasks)) == [
            *[("dies", "error"), ("fine", "solved"), ("fine", "solved")],
            ("kills the worker", "solved"),
        ]
    assert cluster.workers[0].pid != worker


def test_no_scheduler_is_bad_input(cli, folder):
    with socket.socket() as unused, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        status, _, err = cli("batch", "set", "-o", "out.csv", "--scheduler", address)
    assert (status, "cannot reach" in err) == (2, True)
    assert not (folder / "out.csv").exists()


def test_a_worker_that_joins_without_the_package_is_named():
    with (
        distributed.LocalCluster(
            n_workers=0,
            host="127.0.0.1",
            dashboard_address=None,
            silence_logs="CRITICAL",
            preload=["import sys; sys.modules['pebblemotion'] = None"],
        ) as empty,
        cluster_runner(empty.scheduler_address, None) as runner,
    ):
        empty.scale(1)
        with pytest.raises(pm.InputError, match="install pebblemotion on the Dask worker"):
            list(runner([task("fine")]))


def test_the_process_of_a_client_that_is_gone_is_ended(cluster, tmp_path):
    marker = tmp_path / "pid"
    with distributed.Client(cluster) as client:
        request = "gone", pm.__version__, pickle.dumps(task("hangs", marker=marker))
        future = client.submit(_run_on_worker, *request)
        while not (marker.exists() and marker.read_text()):
            assert not future.done()
            time.sleep(0.05)
        process = psutil.Process(int(marker.read_text()))
    process.wait(timeout=60)
    assert not process.is_running()


def test_a_study_gives_the_same_on_a_cluster(cli, cluster, folder):
    study = ["simulate", "set/open.map", "--robots", "2,3", "--steps", 30, "--json"]
    status, there, _ = cli(*study, "--scheduler", cluster.scheduler_address)
    assert (status, there.count('"status": "done"')) == (0, 3)
    assert there == cli(*study, "--jobs", 1)[1]
