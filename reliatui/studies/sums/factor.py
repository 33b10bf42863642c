"""How much faster a test at one stress ages a product than use at another."""

from dataclasses import field, replace

from reliatui.core.errors import InputError
from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.messages import prefixed
from reliatui.core.stress import laws
from reliatui.core.stress.laws import Stress, read_stress
from reliatui.studies.results import INTERNAL

_MOST_ENERGY = 2.0  # eV
_FAR = 1e4
_SO_LARGE = "So large a factor holds only if the same failure rules at both stresses."


@frozen
class FactorResult:
    factor: float
    """Life in use over life on test."""
    law: str
    coefficient: float
    warnings: list[str]
    test: Stress = field(metadata=INTERNAL, repr=False)
    use: Stress = field(metadata=INTERNAL, repr=False)
    stresses: "list[FactorResult]" = field(default_factory=list)
    """With two stresses, each one's own. `factor` is then their product."""


def factor(
    *,
    law: str | None = None,
    coefficient: float | None = None,
    test: float | str | None = None,
    use: float | str | None = None,
    second_law: str | None = None,
    second_coefficient: float | None = None,
    second_test: float | str | None = None,
    second_use: float | str | None = None,
) -> FactorResult:
    """A stress is a number, or text with a unit. A bare temperature is in °C.

    The factors of two stresses multiply, as in Peck's model of heat and humidity.
    """
    first = _of_one(law, coefficient, test, use)
    given = second_law, second_coefficient, second_test, second_use
    if all(each is None for each in given):
        return first
    try:
        second = _of_one(*given)
    except InputError as error:
        cause = prefixed("For the second stress: ", error.args[0])
        raise InputError(cause, error.field and f"second_{error.field}") from None
    both = first.factor * second.factor
    warnings = [*first.warnings, *second.warnings, *([_SO_LARGE] if both > _FAR else [])]
    return replace(
        first, factor=both, warnings=[*dict.fromkeys(warnings)], stresses=[first, second]
    )


def swing_factor(
    *, coefficient: float | None = None, test: str | None = None, use: str | None = None
) -> FactorResult:
    """Coffin and Manson's power law. A swing in degrees has no zero to convert by."""
    units = {_stress(entry, each).unit for entry, each in ((laws.TEST, test), (laws.USE, use))}
    if len(units - {""}) > 1:
        raise InputError("Give both swings in the same degrees.", laws.USE.name)
    return _of_one(laws.POWER, coefficient, test, use)


def _of_one(
    law: str | None, coefficient: float | None, test: float | str | None, use: float | str | None
) -> FactorResult:
    if law is None:
        raise InputError(f"Law is needed. {laws.LAW.help}", laws.LAW.name)
    coefficient = laws.COEFFICIENT.need(coefficient)
    on_test, in_use = _stress(laws.TEST, test), _stress(laws.USE, use)
    found = laws.acceleration(law, coefficient, on_test, in_use)
    if not 1 / q.LARGEST <= found <= q.LARGEST:
        raise laws.COEFFICIENT.error("gives no real factor at those stresses. Check all three.")
    unit = on_test.unit or in_use.unit or (laws.CELSIUS if law == laws.ARRHENIUS else "")
    on_test, in_use = (each._replace(unit=each.unit or unit) for each in (on_test, in_use))
    warnings = []
    if found < 1:
        warnings.append("The test ages the product less than use does. Are the stresses swapped?")
    if law == laws.ARRHENIUS and coefficient > _MOST_ENERGY:
        warnings.append("Activation energies are mostly 0.3 to 1.5 eV. Check that it is in eV.")
    elif found > _FAR:
        warnings.append(_SO_LARGE)
    return FactorResult(found, law, coefficient, warnings, on_test, in_use)


def _stress(entry: q.Words, given: float | str | None) -> Stress:
    if given is None or given == "":
        raise InputError(f"{entry.label} is needed. {entry.help}", entry.name)
    return read_stress(given, entry.name)
