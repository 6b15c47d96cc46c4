import math

import numpy as np
import pytest
import yaml
from PIL import Image

import pebblemotion as pm
from sites import PIXELS, ros_map

ROS = "image: {}\nresolution: 0.1\norigin: [0, 0, 0]\nnegate: {}\nfree_thresh: 0.196\n"


@pytest.mark.parametrize(("image", "negate"), [("map.pgm", 0), ("map.png", 1)])
def test_a_ros_cell_is_free_if_all_its_pixels_are(board_of, tmp_path, image, negate):
    pixels = np.full((6, 10), 254, np.uint8)
    pixels[0, 4], pixels[5, 0] = 0, 205  # A wall, and an unknown pixel.
    Image.fromarray(255 - pixels if negate else pixels).save(tmp_path / image)
    text = ROS.format(image, negate)
    assert len(board_of("map.yaml", text)) == 58
    assert board_of("map.yaml", text, cell_size=0.3).grid.tolist() == [[1, 0, 1], [0, 1, 1]]
    with pytest.raises(pm.InputError, match=r"no cell of 0\.45 m"):
        board_of("map.yaml", text, cell_size=0.45)


def test_a_damaged_image_is_named(board_of, tmp_path):
    (tmp_path / "map.pgm").write_bytes(b"P5\n9 9\n255\n\0")
    with pytest.raises(pm.InputError, match=r"map\.pgm' is damaged"):
        board_of("map.yaml", ROS.format("map.pgm", 0))


@pytest.mark.parametrize(
    ("shades", "settings", "free", "free_or_unknown"),
    [
        ("254 205 254 0", {"free_thresh": 0.25}, "1010", "1110"),
        ("254 205 254 0", {"free_thresh": 0.196}, "1010", "1110"),
        ("1 50 1 255", {"free_thresh": 0.25, "negate": 1}, "1010", "1110"),
        ("254 205 150 0", {"free_thresh": 0.25, "mode": "scale"}, "1000", "1110"),
        ("255 254 90 89", {"free_thresh": 0}, "1000", "1110"),
        ("204 203 255 0", {"free_thresh": 0.2}, "1010", "1110"),
        ("0 10 100 255", {"free_thresh": 0.5, "mode": "raw", "negate": 1}, "1000", "1101"),
    ],
)
def test_which_pixels_are_free(board_of, write, shades, settings, free, free_or_unknown):
    write("map.pgm", f"P2 4 1 255 {shades}\n")
    for passable, cells in ((None, free), ("unknown", free_or_unknown)):
        board = board_of("map.yaml", ros_map(**settings), passable=passable)
        assert board.grid.tolist() == [[cell == "1" for cell in cells]]
        assert ("--passable unknown" in " ".join(board.notes)) == (passable is None)


def test_a_threshold_that_frees_grey_pixels_is_told(board_of, write, caplog):
    write("map.pgm", "P2 3 1 255 254 206 0\n")
    assert len(board_of("map.yaml", ros_map(free_thresh=25))) == 3
    assert "grey pixels are free (2 in all)" in caplog.text


def test_an_image_with_an_impossible_name_is_refused(board_of):
    with pytest.raises(pm.InputError, match="cannot read it: its name has a character"):
        board_of("map.json", ros_map(image="\ud800"))


def test_only_unknown_can_be_made_passable(board_of, write):
    write("map.pgm", PIXELS)
    with pytest.raises(pm.InputError, match='takes only "unknown"'):
        board_of("map.yaml", ros_map(), passable="0")


@pytest.mark.parametrize(
    "image",
    [
        "/gone/maps/map.pgm",
        r"C:\maps\map.pgm",
        "package://site/maps/map.pgm",
        "~/map.pgm",
        "Map.PGM",
    ],
)
def test_an_image_that_was_copied_beside_its_file_is_found(board_of, write, image):
    write("map.pgm", PIXELS)
    board = board_of("map.yaml", ros_map(image=image))
    assert len(board) == 2
    assert "map.pgm is read in its place" in board.notes[0]


@pytest.mark.parametrize("opening", ["%YAML:1.0\n", "# map\n%YAML:1.0\n---\n", "%YAML 1.0\n---\n"])
def test_opencv_may_write_the_file(board_of, write, opening):
    write("map.pgm", PIXELS)
    assert len(board_of("map.yaml", opening + yaml.dump(ros_map()))) == 2


@pytest.mark.parametrize(("yaw", "place"), [(0, (-2.75, 2.05)), (math.pi / 2, (-3.05, 2.25))])
def test_a_cell_has_its_place_on_the_map_and_is_driven_in_metres(board_of, write, yaw, place):
    write("map.pgm", "P2 3 1 255 254 254 254")
    board = board_of("map.yaml", ros_map(origin=[-3, 2, yaw]))
    assert board.map_frame.position((2, 0)) == pytest.approx(place)
    plan = pm.solve(pm.Instance(board, [(0, 0)], [(2, 0)]))
    assert plan.precedence().seconds(0.5).max() == pytest.approx(0.4)
