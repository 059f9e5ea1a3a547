"""The design's bearings: their loads, their catalogue entries, and the choice of the smallest that passes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.design.io.catalogue import load_catalogue
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.engine.check import Check, Finding
from ShaftWorkbench.engine.components.bearings.life import BearingDuty, Ratings, induced_thrust, rate_bearing
from ShaftWorkbench.engine.components.seats import BORE_MATCH, Seated, bore_check, seat_land, seat_rules
from ShaftWorkbench.engine.statics.solution import Statics
from ShaftWorkbench.standards.bearings import BearingData, bearings, find_bearing

AUTO = "auto"
_NOT_CATALOGUED = "the built-in catalogue has deep-groove ball bearings only; give its ratings"


def is_auto(bearing: Bearing) -> bool:
    return bearing.designation.strip().casefold() == AUTO


def catalogue(design: Design, bearing: Bearing) -> tuple[BearingData, ...]:
    """What `auto` chooses from: the user's catalogue if there is one, else ours."""
    if own := _own_catalogue(design):
        return own
    if not bearing.type.is_catalogued:
        raise bearing.error(f"{_NOT_CATALOGUED}, or a `bearing_catalogue`", "designation")
    return bearings()


def catalogue_entry(design: Design, bearing: Bearing) -> BearingData | None:
    """The entry that it names. With ratings of its own, its designation may be any text."""
    name = bearing.designation.strip()
    if not name:
        return None
    for entry in _own_catalogue(design):
        if entry.designation.casefold() == name.casefold():
            return entry
    try:
        if not bearing.type.is_catalogued:
            raise ValueError(_NOT_CATALOGUED)
        return find_bearing(name)
    except ValueError as error:
        if bearing.dynamic_rating or bearing.static_rating or not bearing.type.is_rolling:
            return None
        raise bearing.error(str(error), "designation") from error


def check_bearings(design: Design, statics: Statics) -> tuple[list[Seated], list[Finding]]:
    seats: list[Seated] = []
    findings: list[Finding] = []
    for bearing, duty in _duties(design, statics):
        seated = Seated(bearing, seat_land(design.layout, bearing.x))
        if is_auto(bearing):
            seated, found = _select(design, bearing, seated, duty)
        else:
            seated = replace(seated, entry=catalogue_entry(design, bearing))
            found = list(_findings(design, bearing, seated, duty))
        seats.append(seated)
        findings += found
    life_checks = {f.subject: f for f in findings if isinstance(f, Check) and f.kind == "bearing_life"}
    service = design.settings.service_life or 0.0
    if short := [name for name, check in life_checks.items() if check.passed and check.value < service]:
        findings.append(
            f"{', '.join(short)}: bearing life is below the `service_life`; raise `bearing_life` to match"
        )
    unchecked = [s.part.name for s in seats if s.part.name not in life_checks]
    if unchecked and design.settings.rotating:
        cure = (
            "give a designation, or the ratings of a rolling bearing"
            if design.speed_range[1]
            else "the shaft has no speed"
        )
        findings.append(f"{', '.join(unchecked)}: bearing life is not checked; {cure}")
    return seats, findings


def _own_catalogue(design: Design) -> tuple[BearingData, ...]:
    path = design.settings.bearing_catalogue
    try:
        return load_catalogue(path) if path else ()
    except DesignError as error:
        raise DesignError(error.place, error.cause, design.settings, "bearing_catalogue") from error


def _duties(design: Design, statics: Statics) -> list[tuple[Bearing, BearingDuty]]:
    if not design.cases:
        return _case_duties(design, statics, abs(design.speed), "")
    by_case = []
    for case in design.cases:
        counted = (case.cycles or 0.0) * math.tau / design.settings.bearing_life
        speed = max(case.share * abs(design.speed_in(case)), counted)
        by_case.append(_case_duties(design, statics.in_cases((case,)), speed, case.name))
    found = []
    for pairs in zip(*by_case, strict=True):
        cases = tuple(duty for _, duty in pairs)
        greatest = max(duty.radial for duty in cases), max(duty.axial for duty in cases)
        found.append((pairs[0][0], BearingDuty(*greatest, sum(duty.speed for duty in cases), "", cases)))
    return found


def _case_duties(
    design: Design, statics: Statics, speed: float, name: str
) -> list[tuple[Bearing, BearingDuty]]:
    speed *= design.settings.rotating
    duties = []
    for index, support in enumerate(design.supports):
        if isinstance(support, Bearing):
            reactions = [response.reactions[index] for response in statics.responses]
            radial, axial = max(r.radial for r in reactions), max(abs(r.fx) for r in reactions)
            duties.append((support, BearingDuty(radial, axial, speed, name)))
    induced = [induced_thrust(bearing, duty.radial) for bearing, duty in duties]
    if not any(induced):
        return duties
    # Which way each one faces is not known, so each may have to take all the thrust and its mate's push.
    thrust = sum(duty.axial for _, duty in duties)
    return [
        (
            bearing,
            duty._replace(axial=max(own, thrust + sum(induced) - own)) if own or bearing.axial else duty,
        )
        for (bearing, duty), own in zip(duties, induced, strict=True)
    ]


def _findings(design: Design, bearing: Bearing, seated: Seated, duty: BearingDuty) -> Iterator[Finding]:
    entry = seated.entry
    name = entry.designation if entry else bearing.designation or ("given" if bearing.dynamic_rating else "")
    ratings = Ratings(name, seated.size("dynamic_rating"), seated.size("static_rating"), seated.size("f0"))
    if bearing.type.is_rolling:
        yield from rate_bearing(bearing, ratings, duty, design.settings)
        if ratings.dynamic and not ratings.static:
            yield f"{bearing.name}: its static safety is not checked; give its `static_rating`"
    if entry and bearing.bore and abs(bearing.bore - entry.bore) > BORE_MATCH:
        raise bearing.error(f"its bore differs from that of a {entry.designation}", "bore")
    yield from seat_rules(seated, design.layout)


def _select(
    design: Design, bearing: Bearing, seated: Seated, duty: BearingDuty
) -> tuple[Seated, list[Finding]]:
    """The smallest that passes; if none does, the one that comes nearest, with its failures."""
    for field in ("dynamic_rating", "static_rating", "bore"):
        if getattr(bearing, field):
            raise bearing.error(
                f"it is chosen automatically, so it cannot have a `{field}` of its own", field
            )
    entries, diameter = catalogue(design, bearing), seated.diameter
    fitting = [entry for entry in entries if abs(entry.bore - diameter) <= BORE_MATCH]
    if not fitting:
        nearest = min((entry.bore for entry in entries), key=lambda bore: (abs(bore - diameter), -bore))
        return seated, [bore_check(seated, nearest, design.layout)]
    tried = []
    for entry in sorted(fitting, key=lambda entry: (entry.outside_diameter, entry.width)):
        candidate = replace(seated, entry=entry)
        found = list(_findings(design, bearing, candidate, duty))
        failed = [f for f in found if isinstance(f, Check) and not f.passed]
        if not failed:
            return candidate, found
        overload = max((f.utilisation for f in failed if not f.is_rule), default=0.0)
        tried.append(((overload, len(failed)), candidate, found))
    return min(tried, key=lambda attempt: attempt[0])[1:]
