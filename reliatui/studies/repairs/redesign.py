"""One part's new life, from the credit that its redesign earns."""

from dataclasses import field

from reliatui.core.frozen import frozen
from reliatui.core.inputs import quantities as q
from reliatui.core.numeric.scalars import finite
from reliatui.core.repairs.growth import redesigned_theta
from reliatui.studies.results import INTERNAL


@frozen
class RedesignResult:
    theta: float | None
    factor: float | None
    warnings: list[str]
    old_theta: float = field(metadata=INTERNAL, repr=False)


def redesign(
    *,
    time: float | None = None,
    credit: float | None = None,
    slope: float | None = None,
    theta: float | None = None,
) -> RedesignResult:
    """The new characteristic life, at an unchanged slope, of a part that failed at `time`."""
    theta = q.THETA.need(theta)
    new = redesigned_theta(
        q.FAILED_AT.need(time), q.CREDIT.need(credit), q.SLOPE.need(slope), theta
    )
    if new is None:
        warning = (
            "That credit says the part never fails, so it has no finite life. Give less than 1."
        )
        return RedesignResult(None, None, [warning], theta)
    return RedesignResult(new, finite(new / theta), [], theta)
