"""The laws that tie life to a stress, and stresses as people write them.

Each law turns a stress s into an x, so that ln(life) = a + c x. The coefficient c is positive
where stress shortens life.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from reliatui.core.display import quoted
from reliatui.core.errors import InputError
from reliatui.core.inputs import quantities as q
from reliatui.core.inputs.numbers import decimal_mark, read_number
from reliatui.core.numeric.scalars import exp
from reliatui.core.regex import regex

ARRHENIUS, POWER, EXPONENTIAL = "arrhenius", "power", "exponential"
BOLTZMANN = 8.617333262e-5
"""In eV per kelvin."""
CELSIUS, FAHRENHEIT, KELVIN = "°C", "°F", "K"

ABSOLUTE_ZERO = {CELSIUS: -273.15, FAHRENHEIT: -459.67, KELVIN: 0.0}

_ANY = q.Range(lambda _: True, "a number")
LAW = q.Choice(
    "law",
    "Law",
    (ARRHENIUS, POWER, EXPONENTIAL),
    "How life falls with stress: arrhenius for heat, power for voltage or load.",
)
COEFFICIENT = q.Quantity(
    "coefficient", "Coefficient", _ANY, "The activation energy in eV, or the law's exponent."
)
TEST = q.Words("test", "Test stress", "The stress on test. A temperature is in °C, or add K or F.")
USE = q.Words("use", "Use stress", "The stress in use. A temperature is in °C, or add K or F.")
SECOND = tuple(
    each._replace(
        name=f"second_{each.name}", label=f"{each.label} 2", help="The same, for a second stress."
    )
    for each in (TEST, USE, COEFFICIENT, LAW)
)
"""Of an acceleration factor with two stresses."""
COEFFICIENT_NAMES = {ARRHENIUS: "activation energy", POWER: "exponent", EXPONENTIAL: "coefficient"}

_SCALES = {
    CELSIUS: "c celsius centigrade ℃",
    FAHRENHEIT: "f fahrenheit ℉",
    KELVIN: "k kelvin kelvins",
}
_SCALE_OF = {word: scale for scale, words in _SCALES.items() for word in words.split()}
_DEGREES = regex(r"^(?:[°º˚]|deg(?:rees?)?\.?)\s*")
_WRITTEN = regex(r"(?P<number>.*?\d\.?)\s*(?P<unit>(?![eE]\d)[^\d.,:+\-\s][^\d]*[23]?)?")
_PLAIN = regex(r"-?[0-9]+(?:\.[0-9]+)?")
_WORDS = regex(r"[℃℉]|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+")
_BRACKETED = regex(r"[(\[]([^()\[\]]+)[)\]]\s*$")
_HEAT = ("temp", "oven", "ambient", "junction", "heat", "therm")
_SWINGS = {"delta", "range", "swing", "rise", "dt", "δt", "δ"}


class Stress(NamedTuple):
    """A number and its unit, which may be blank."""

    value: float
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.value:.6g} {self.unit}".rstrip()


def read_stress(given: "str | float | Stress", field: str | None = None) -> Stress:
    """A stress from a number, or from text such as `85`, `358 K` or `26 kV`."""
    if isinstance(given, str) and not _PLAIN.fullmatch(given):
        found = _WRITTEN.fullmatch(given.strip()[:80])
        number, unit = (found["number"], (found["unit"] or "").strip()) if found else ("", "")
        try:
            value = read_number(number, decimal_mark(number) or ".").value
        except InputError:
            raise InputError(f"{quoted(given)} is not a number. Write it like 85.", field) from None
        given = Stress(value, _scale(unit) or unit)
    stress = given if isinstance(given, Stress) else Stress(float(given))
    if not abs(stress.value) <= q.LARGEST:
        raise InputError(f"A stress cannot be {stress.value:g}. Check it.", field)
    return stress


def is_stress(values: Iterable[str]) -> bool:
    """Whether every one of an attribute's values reads as a stress, and there is one."""
    try:
        return bool([read_stress(value) for value in values if value])
    except InputError:
        return False


def unit_in_name(name: str) -> str:
    """The unit that a column's name gives: `Temp (K)`, `temp_F`, `Voltage [kV]`."""
    if found := _BRACKETED.search(name):
        return _scale(found[1]) or found[1].strip()
    last = "".join(_WORDS.findall(name)[-1:])
    return _scale(last) or (_scale(last[1:]) if last[:1] in "Tt" else "")


def likely_law(name: str, units: Iterable[str] = ()) -> str:
    """The law that is usual for an attribute of that name, whose values have those units."""
    words = {word.casefold() for word in _WORDS.findall(name)}
    if words & _SWINGS or name.startswith("Δ"):
        return POWER  # Coffin and Manson's, for a swing of temperature
    hot = any(word.startswith(_HEAT) for word in words) or words & {"t", "tj", "ta"}
    return ARRHENIUS if hot or {unit_in_name(name), *units} & _SCALES.keys() else POWER


def in_unit(stress: Stress, unit: str, field: str | None = None) -> float:
    """Its value in that unit. With none of its own, it is taken to be in that one."""
    if not stress.unit or not unit or stress.unit == unit:
        return stress.value
    if stress.unit in _SCALES and unit in _SCALES:
        celsius = _kelvin(stress) - 273.15
        value = {CELSIUS: celsius, KELVIN: celsius + 273.15, FAHRENHEIT: 1.8 * celsius + 32}[unit]
        return round(value, 9)
    if stress.unit.swapcase()[-1] == unit[-1] and stress.unit[:-1] == unit[:-1]:  # kv, but not mV
        return stress.value
    raise InputError(f"{quoted(str(stress))} is not in {quoted(unit)}. Convert it first.", field)


def transformed(law: str, stress: Stress, field: str | None = None) -> float:
    """The law's x. A temperature with no unit is in °C."""
    if law == EXPONENTIAL:
        return -stress.value
    if law == POWER:
        if stress.value <= 0:
            raise InputError(
                f"The power law needs a stress above 0, not {stress.value:g}. Correct it, or choose"
                " the exponential law.",
                field,
            )
        return -math.log(stress.value)
    if stress.unit and stress.unit not in _SCALES:
        raise InputError(
            f"The Arrhenius law needs a temperature in °C, °F or K, not {quoted(str(stress))}."
            " Choose the power or the exponential law.",
            field,
        )
    if (kelvin := _kelvin(stress)) < 1e-6:
        raise InputError(
            f"{stress._replace(unit=stress.unit or CELSIUS)} is at or below absolute zero. Check"
            " the temperature and its unit.",
            field,
        )
    return 1 / (BOLTZMANN * kelvin)


def acceleration(law: str, coefficient: float, test: Stress, use: Stress) -> float:
    """Life in use over life on test. Where just one of the stresses has a unit, both have it."""
    LAW.check(law)
    COEFFICIENT.need(coefficient)
    unit = test.unit or use.unit
    x_test = transformed(law, Stress(test.value, unit), TEST.name)
    x_use = transformed(law, Stress(in_unit(use, unit, USE.name), unit), USE.name)
    return exp(coefficient * (x_use - x_test))


def _scale(unit: str) -> str:
    """The temperature scale that a unit spells, or nothing."""
    return _SCALE_OF.get(_DEGREES.sub("", unit.strip().casefold()), "")


def _kelvin(stress: Stress) -> float:
    if stress.unit == KELVIN:
        return stress.value
    return 273.15 + ((stress.value - 32) / 1.8 if stress.unit == FAHRENHEIT else stress.value)
