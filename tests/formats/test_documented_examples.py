import re
from pathlib import Path

import pebblemotion as pm

PAGE = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_each_example_file_loads_by_its_content_alone(tmp_path):
    blocks = re.findall(r"```(?:text|json|yaml|xml)\n(.*?)```", PAGE, re.S)
    files = [block for block in blocks if not block.startswith("pebblemotion:")]
    (tmp_path / "board").write_text(files[0])
    (tmp_path / "tee.map").write_text(files[3])
    sizes = []
    for text in files:
        (tmp_path / "example").write_text(text)
        board = tmp_path / "board" if text.startswith("pebble,") else None
        sizes.append(len(pm.load(tmp_path / "example", 1, board=board).board))
    assert sizes == [4, 3, 2, 4, 4, 4, 4, 4, 4, 4, 9, 4, 6, 4, 4, 3, 2, 2, 2]
