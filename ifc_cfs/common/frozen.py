"""`@frozen`: a dataclass that mypy, rather than Python, keeps from being changed.

`@dataclass(frozen=True)` compiles six methods for each class and sets each field by a slow detour. With hundreds
of classes that costs a small design a fifth of its time. What users are handed stays frozen by Python as well.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True) -> Any:
    """Equal and hashed by its fields, or with `eq=False` by identity."""
    return partial(_record, eq=eq) if cls is None else _record(cls, eq)


def _record(cls: Any, eq: bool) -> Any:
    # Given no docstring, `dataclass` takes long to make one up.
    cls.__doc__ = cls.__doc__ or cls.__name__
    dataclass(cls, repr=False, eq=False)
    cls.__repr__ = _repr
    if eq:
        values = attrgetter(*(each.name for each in fields(cls) if each.compare))
        cls.__eq__ = lambda self, other: type(other) is type(self) and values(self) == values(other)
        cls.__hash__ = vars(cls).get("__hash__") or (lambda self: hash(values(self)))
    return cls


def _repr(self: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({values})"
