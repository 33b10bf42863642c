"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class at every start, which takes a tenth of
a short command. Here the classes share their methods. They are dataclasses still, so `fields`,
`replace` and `asdict` take them.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from typing import TYPE_CHECKING, Any, TypeVar

Class = TypeVar("Class", bound=type)

if TYPE_CHECKING:
    from typing_extensions import dataclass_transform
else:  # Python 3.10 lacks it, and it only speaks to type checkers

    def dataclass_transform(**_):
        return lambda decorator: decorator


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Class) -> Class:
    """As `dataclass(frozen=True)`."""
    return _with_methods(cls, __eq__=_equals, __hash__=_hash)


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def frozen_by_identity(cls: Class) -> Class:
    """As `dataclass(frozen=True, eq=False)`: for a class of arrays, which do not compare."""
    return _with_methods(cls)


def _with_methods(cls: Class, **methods: Callable[..., Any]) -> Class:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` would inspect it, to write one
    dataclass(cls, init=False, repr=False, eq=False)
    methods |= {"__repr__": _repr, "__setattr__": _refuse, "__delattr__": _refuse}
    for name, method in (methods | {"__init__": _initializer(cls)}).items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _initializer(cls: type) -> Callable[..., None]:
    every = fields(cls)
    names, in_order = {f.name for f in every}, [f.name for f in every if not f.kw_only]
    defaults = {f.name: f.default for f in every if f.default is not MISSING}
    factories = [(f.name, f.default_factory) for f in every if f.default_factory is not MISSING]

    def initialize(self: object, /, *args: object, **named: object) -> None:
        given = len(args) + len(named)
        named.update(zip(in_order, args, strict=False))
        values = vars(self)
        values.update(defaults)
        values.update(named)
        for name, factory in factories:
            if name not in values:
                values[name] = factory()
        if len(named) != given or values.keys() != names:
            wrong = ", ".join(sorted(names ^ values.keys())) or "one too many"
            raise TypeError(f"{cls.__name__} was not given just its fields: {wrong}")

    return initialize


def _compared(instance: Any) -> tuple[object, ...]:
    return tuple(getattr(instance, f.name) for f in fields(instance) if f.compare)


def _equals(self: object, other: object) -> Any:
    return _compared(self) == _compared(other) if type(self) is type(other) else NotImplemented


def _hash(self: object) -> int:
    return hash(_compared(self))


def _repr(self: Any) -> str:
    shown = (f"{f.name}={getattr(self, f.name)!r}" for f in fields(self) if f.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: object, name: str, *value: object) -> None:
    raise FrozenInstanceError(f"cannot change the field {name!r}")
