"""Reading TOML tables in mm, N, MPa and tonnes, so that no key is ignored unnoticed."""

import tomllib
from pathlib import Path
from typing import Any, Self

from common import GeneratorError

KILOGRAM_FORCE = 9.80665
POUND_FORCE = 4.4482216152605
INCH = 25.4

UNITS = {
    "mm": 1.0,
    "cm": 10.0,
    "in": INCH,
    "N": 1.0,
    "kgf": KILOGRAM_FORCE,
    "lbf": POUND_FORCE,
    "kgf/cm": KILOGRAM_FORCE / 10,
    "MPa": 1.0,
    "GPa": 1e3,
    "kgf/cm2": KILOGRAM_FORCE / 100,
    "psi": POUND_FORCE / INCH**2,
    "kg/m3": 1e-12,
}


def quantity(value: float | str) -> float:
    """A bare number as it is, or a string such as "35 cm" converted by its unit."""
    if not isinstance(value, str):
        return float(value)

    number, _, unit = value.partition(" ")
    if unit not in UNITS:
        raise GeneratorError(f'the unit of "{value}" is unknown; add it to tables.py')
    return float(number) * UNITS[unit]


class Table:
    """A TOML table that remembers which of its keys have been read."""

    def __init__(self, entries: dict[str, Any], prefix: str = "") -> None:
        self._unread = dict(entries)
        self._prefix = prefix
        self._children: list[Table] = []
        self._tables: dict[str, Table] = {}

    @classmethod
    def read(cls, path: Path) -> Self:
        """The top table of a file."""
        return cls(tomllib.loads(path.read_text(encoding="utf-8")))

    def has(self, key: str) -> bool:
        """Whether the key is present and not yet read."""
        return key in self._unread

    def value(self, key: str, default: object = None) -> Any:  # noqa: ANN401 (TOML values have any type)
        """The value of a key, which is required unless it has a default."""
        if default is None and not self.has(key):
            raise GeneratorError(f"`{self._prefix}{key}` is missing")
        return self._unread.pop(key, default)

    def number(self, key: str, default: float | None = None) -> float:
        """A number, converted if it carries a unit."""
        return quantity(self.value(key, default))

    def numbers(self, key: str) -> list[float]:
        """A list of numbers, which is empty if the key is absent."""
        return [quantity(item) for item in self.value(key, [])]

    def table(self, key: str) -> "Table":
        """A table within this one, which is empty if the key is absent."""
        if key not in self._tables:
            self._tables[key] = Table(self.value(key, {}), f"{self._prefix}{key}.")
            self._children.append(self._tables[key])
        return self._tables[key]

    def tables(self, key: str) -> list["Table"]:
        """A list of tables within this one."""
        children = [Table(item, f"{self._prefix}{key}[{index}].") for index, item in enumerate(self.value(key))]
        self._children += children
        return children

    def refuse_unread(self) -> None:
        """Raise if a key was never read, here or below, since the result would silently ignore it."""
        for key in self._unread:
            raise GeneratorError(f"the generators do not model `{self._prefix}{key}`")
        for child in self._children:
            child.refuse_unread()
