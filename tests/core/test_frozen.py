"""`frozen` is held against the standard library's own frozen dataclass."""

import copy
import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from reliatui.core.frozen import frozen, frozen_by_identity


def kinds(decorator):
    @decorator
    class Fit:
        slope: float
        theta: float = 1.0
        notes: tuple = field(default_factory=tuple)
        cache: int = field(default=0, repr=False, compare=False, kw_only=True)

    @decorator
    class Judged(Fit):
        state: str = "meets"

    return Fit, Judged


(Fit, Judged), (PlainFit, PlainJudged) = kinds(frozen), kinds(dataclass(frozen=True))


@frozen
class Saved:
    ages: list


@pytest.mark.parametrize(
    ("args", "named"),
    [((2,), {}), ((2, 3, ("a",), "short"), {"cache": 4}), ((), {"state": "short", "slope": 2})],
)
def test_it_is_built_shown_and_changed_as_a_dataclass_is(args, named):
    ours, theirs = Judged(*args, **named), PlainJudged(*args, **named)
    assert asdict(ours) == asdict(theirs)
    assert (repr(ours), hash(ours)) == (repr(theirs), hash(theirs))
    assert asdict(replace(ours, theta=9)) == asdict(replace(theirs, theta=9))
    assert Judged.__match_args__ == PlainJudged.__match_args__


@pytest.mark.parametrize("kind", [Fit, PlainFit])
@pytest.mark.parametrize(
    ("args", "named"), [((), {}), ((1, 2, (), 4), {}), ((1,), {"slope": 1}), ((1,), {"slop": 1})]
)
def test_wrong_fields_are_refused(kind, args, named):
    with pytest.raises(TypeError):
        kind(*args, **named)


def test_it_equals_its_own_kind_by_the_compared_fields():
    assert Fit(2) == Fit(2, cache=7)
    assert Fit(2) != Fit(3)
    assert Fit(2) != Judged(2)
    alone = kinds(frozen_by_identity)[0]
    assert len({alone(2), alone(2)}) == 2


def test_it_cannot_be_changed_but_can_be_copied_and_pickled():
    saved = Saved([5, 7])
    with pytest.raises(FrozenInstanceError):
        saved.ages = []
    with pytest.raises(FrozenInstanceError):
        del saved.ages
    assert saved == copy.deepcopy(saved) == pickle.loads(pickle.dumps(saved))
