import csv

import pytest

from specimens import JSON

OPEN_MAP = "height 4\nwidth 4\nmap\n" + "....\n" * 4
CROSSING = "".join(f"0\topen.map\t4\t4\t{x}\t0\t{3 - x}\t3\t0\n" for x in range(4))
CORRIDOR = '{"edges": [[0, 1], [1, 2]], "start": {"a": 0, "b": 2}, "goal": {"a": 2, "b": 0}}'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder. Its `set` holds two solvable instances, an unsolvable and a bad one."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "set/scen").mkdir(parents=True)
    texts = {"open.map": OPEN_MAP, "scen/open.scen": CROSSING, "README.txt": "Four instances."}
    texts |= {"siding.json": JSON, "corridor.json": CORRIDOR, "bad.json": '{\n"edges": [1]}'}
    for name, text in texts.items():
        (tmp_path / "set" / name).write_bytes(text.encode())
    return tmp_path


@pytest.fixture
def results(folder):
    def read():
        with (folder / "out.csv").open(encoding="utf-8", newline="") as file:
            return sorted(csv.DictReader(file), key=lambda row: (row["instance"], row["agents"]))

    return read
