"""Catches the slips that dimensions cannot: degrees, revolutions and temperature differences."""

from __future__ import annotations

import re
from collections.abc import Mapping

from grader.errors import GraderError
from grader.notation.evaluate import NO_VALUE, Values
from grader.notation.formula import Relation
from grader.notation.tree import Call, Measure, Node, Number, names_in, ungrouped, walk
from grader.notation.units import Unit, parse_unit
from grader.problem.located import Located
from grader.problem.rearrange import PI
from grader.problem.run import Run, Step
from grader.problem.variables import Variable

_A_DIFFERENCE = "A difference of temperatures needs `delta_degC` or `delta_degF`."


def check_name_suits_unit(variable: Variable) -> None:
    name, unit = variable.name, variable.unit
    if name.partition("_")[0] == "omega" and unit.angle == "rev":
        message = f"{name} is in {unit.text}, so formulas would count it in revolutions, not radians"
        raise GraderError(message, variable.place, "Give the speed as n, and add omega = 2*pi*n in rad/s.")
    if unit.offset and re.match(r"(d|Delta_?|delta_)[Tt](?![a-z])", name):
        raise GraderError(f"{name} is in {unit.text}, so it is a temperature", variable.place, _A_DIFFERENCE)


def check_angles(relation: Relation, units: Mapping[str, Unit], text: Located) -> None:
    parts = [*walk(relation.left), *walk(relation.right)]
    used = [units[name] for name in names_in(relation.left, relation.right)]
    used += [part.unit for part in parts if isinstance(part, Measure)]
    bare = {part.text for part in parts if isinstance(part, Number)}
    degrees = [number for number in ("90", "180", "360") if number in bare and _has(used, "°")]
    degrees += [number for part in parts if (number := _bare_degrees(part))]
    if degrees:
        fix = f"Write {degrees[0]} deg. Degrees need no conversion factor."
        raise text.fault(f"{degrees[0]} would be taken as radians", fix, degrees[0])
    if "60" in bare and _has(used, "rpm"):
        fix = "Units are converted for you: rpm goes in as rev/s. If the 60 is no conversion, write 60.0."
        raise text.fault("this 60 looks like a conversion from minutes", fix, "60")
    kinds = {unit.angle for unit in used if any(unit.dimension) and not any(unit.dimension[:2])}
    if {"rev", "rad"} <= kinds and PI not in parts:
        fix = "A speed in rpm or Hz counts revolutions, so write omega = 2*pi*n."
        raise text.fault("this relation mixes revolutions with radians", fix)


def _has(units: list[Unit], symbol: str) -> bool:
    return any(unit.symbol == symbol for unit in units)


def _bare_degrees(node: Node) -> str:
    if isinstance(node, Call) and node.function in ("sin", "cos", "tan"):
        angle = ungrouped(node.arguments[0])
        return angle.text if isinstance(angle, Number) and float(angle.text) > 7 else ""
    return ""


def warming_response(step: Step, values: Values, units: Mapping[str, Unit]) -> float | None:
    """How a step's result moves when every Celsius or Fahrenheit input is 1 K warmer.

    1 means that the result is a temperature and 0 that only differences matter. Anything else,
    None included, means that the relation needs absolute temperatures.
    """
    result = step.results[0]
    warmer = {name: values[name] + 1 / units[name].scale for name in result.inputs if units[name].offset}
    run = Run({**values, **warmer}, strict=False)
    try:
        step.run(run)
    except (GraderError, *NO_VALUE):
        return None
    before, after = (result.unit.to_si(each[result.name]) for each in (values, run.values))
    whole = round(after - before) if result.unit.dimension == parse_unit("K").dimension else 0
    return whole if abs(after - before - whole) <= 1e-9 * abs(before) + 1e-12 else None


def check_temperatures(step: Step, values: Values, units: Mapping[str, Unit]) -> None:
    result = step.results[0]
    inputs = [units[name] for name in result.inputs]
    kelvin = parse_unit("K").dimension
    # Kelvin serves for temperatures and differences alike, so it proves nothing either way.
    if not any(unit.offset for unit in inputs) or any(
        unit.dimension == kelvin and not unit.offset and not unit.is_difference for unit in inputs
    ):
        return
    response = warming_response(step, values, units)
    if result.unit.offset and response == 0:
        message = f"{result.name} comes out as a difference of temperatures, but is in {result.unit.text}"
        raise GraderError(message, step.place, _A_DIFFERENCE)
    if result.unit.offset and response == 2:
        raise GraderError("this step adds two temperatures; one should be a rise", step.place, _A_DIFFERENCE)
    if result.unit.is_difference and response == 1:
        message = f"{result.name} comes out as a temperature, but {result.unit.text} is a difference"
        raise GraderError(message, step.place, "Use degC, degF or K.")
