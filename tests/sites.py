"""A small layout in each format, and ways to look at the board that comes of one."""

import pebblemotion as pm


def site(places, edges, changes=None, stations=()):
    """A board whose `edges`, such as "a b" or ("a b", {field: value}), run both ways."""
    waypoints = [
        pm.Waypoint(name, *at)._replace(**(changes or {}).get(name, {}))
        for name, at in places.items()
    ]
    edges = [(edge, {}) if isinstance(edge, str) else edge for edge in edges]
    lanes = [pm.Lane(*ends.split()[::way], **more) for ends, more in edges for way in (1, -1)]
    return pm.Board.from_site(pm.Site(waypoints, lanes, stations))


def arcs(board):
    """Each way that may be driven, with its length."""
    structure, name = board.structure, board.vertices.__getitem__
    return {
        (name(one), name(other)): round(float(structure.lengths[board.graph.arc(one, other)]), 3)
        for one, other in structure.forward.arcs().tolist()
    }


def places(board):
    return dict(zip(board.vertices, board.positions.tolist(), strict=True))


def lif():
    def node(name, x, y, *types):
        kinds = [{"vehicleTypeId": each} for each in types]
        return {
            "nodeId": name,
            "nodePosition": {"x": x, "y": y},
            "vehicleTypeNodeProperties": kinds,
        }

    def edge(one, other, *types):
        kinds = [{"vehicleTypeId": each, "maxSpeed": 1} for each in types]
        return {"startNodeId": one, "endNodeId": other, "vehicleTypeEdgeProperties": kinds}

    ground = {
        "layoutId": "ground",
        "nodes": [node("a", 0, 0, "tug", "fork"), node("b", 3, 4, "tug", "fork")],
        "edges": [edge("a", "b", "tug"), edge("b", "a", "tug", "fork"), edge("b", "c", "tug")],
        "stations": [
            {"stationId": "S1", "stationName": "dock", "interactionNodeIds": ["a"]},
            {"stationId": "S2", "interactionNodeIds": ["b", "c"]},
        ],
    }
    return {"layouts": [ground, {"layoutId": "upper", "nodes": [node("c", 3, 2, "tug")]}]}


def nav2():
    def feature(kind, coordinates, **properties):
        return {"properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}

    points = [feature("Point", place, id=n) for n, place in [(7, [0, 0]), (8, [0, 2]), (9, [1, 2])]]
    ways = [(7, 8), (8, 7), (8, 9)]
    lines = [feature("MultiLineString", [], id=1, startid=a, endid=b, cost=4) for a, b in ways]
    return {"type": "FeatureCollection", "features": points + lines}


OPENTCS = """<?xml version="1.0"?>
<model version="7.0.0" name="shed">
<point name="a" positionX="0" positionY="0"/>
<point name="b" positionX="2000" positionY="0"/>
<point name="c" xPosition="2000" yPosition="1000"/>
<point name="d" positionX="0" positionY="1000"/>
<path name="ab" sourcePoint="a" destinationPoint="b" length="2500" maxVelocity="9" maxReverseVelocity="0"/>
<path name="bc" sourcePoint="b" destinationPoint="c" length="1000" maxVelocity="9" maxReverseVelocity="5"/>
<path name="dc" sourcePoint="d" destinationPoint="c" length="2000" maxVelocity="0" maxReverseVelocity="5"/>
<path name="da" sourcePoint="d" destinationPoint="a" length="1000" maxVelocity="9" locked="true"/>
<block name="crossing" type="SINGLE_VEHICLE_ONLY"><member name="ab"/><member name="d"/></block>
<block name="aisle" type="SAME_DIRECTION_ONLY"><member name="bc"/></block>
</model>
"""  # noqa: E501


BUILDING = """name: shed
lifts:
  hoist: {x: 0, y: 0, yaw: 0, width: 2, depth: 2, reference_floor_name: L1,
          level_doors: {L1: [door], L2: [door]}}
levels:
  L1:
    elevation: 0
    fiducials: [[0, 0, west], [100, 0, east]]
    measurements: [[0, 1, {distance: [3, 10]}]]
    vertices: [[0, 0, 0, ""], [100, 0, 0, hall], [100, 50, 0, south], [7, 7, 0, wall]]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [1, 2, {bidirectional: [4, false], graph_idx: [2, 0]}]
      - [0, 2, {bidirectional: [4, true], graph_idx: [2, 1]}]
  L2:
    elevation: 4
    fiducials: [[20, 20, west], [220, 20, east]]
    vertices: [[20, 20, 0, ""], [80, 20, 0, loft]]
    lanes: [[0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]]
"""


def nav_graph():
    def level(*names):
        vertices = [[2 * x, 0, {"name": name}] for x, name in enumerate(names)]
        vertices[0][2]["lift"] = "hoist"
        return {"vertices": vertices, "lanes": [[0, 1, {"mutex": "aisle"}], [1, 0, {}]]}

    return {"building_name": "shed", "levels": {"L1": level("a", "b"), "L2": level("c", "d")}}


def ros_map(**changes):
    """It names `PIXELS`, as map.pgm."""
    return {"image": "map.pgm", "resolution": 0.1, "origin": [0, 0, 0], "negate": 0} | changes


PIXELS = "P2 4 1 255 254 205 254 0\n"
