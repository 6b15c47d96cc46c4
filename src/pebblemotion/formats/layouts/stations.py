"""A layout's stations, made fit for a site."""

from collections import Counter
from collections.abc import Container, Sequence

from pebblemotion.formats.notes import note_each
from pebblemotion.model.names import Name
from pebblemotion.model.site import Station


def merged_stations(stations: Sequence[Station], waypoints: Container[Name]) -> list[Station]:
    """One for each name, with only the known `waypoints`."""
    found: dict[str, Station] = {}
    uses, short = Counter(station.name for station in stations), []
    # A label stands only for its own bearers, so that of a repeated name becomes a station.
    parted = {each.label for each in stations if uses[each.name] > 1} - {None, *uses}
    for station in stations:
        known = tuple(each for each in station.waypoints if each in waypoints)
        short += [station.name] * (len(known) < len(station.waypoints))
        if station.label in parted:
            _add(found, Station(str(station.label), known))
            station = station._replace(label=None)
        _add(found, station._replace(waypoints=known))
    note_each("stations with one id are read as one", [n for n in uses if uses[n] > 1])
    note_each("stations lose their nodes that are unknown", short)
    note_each(
        "a station's name that is another's id means that other",
        [each.label for each in found.values() if each.name != each.label in found],
    )
    note_each(
        "locked locations cannot be goals", [n for n, each in found.items() if each.is_locked]
    )
    return list(found.values())


def _add(found: dict[str, Station], station: Station) -> None:
    if earlier := found.get(station.name):
        is_locked = earlier.is_locked or station.is_locked
        station = Station(station.name, earlier.waypoints + station.waypoints, None, is_locked)
    found[station.name] = station
