"""The types that the generators share."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
"""Real numbers, or complex ones during complex-step differentiation."""

Results: TypeAlias = dict[str, Any]
"""What a generator's `generate(path)` returns.

For a case it is shaped like the JSON of `axishell compare`. For a paper it has a list of numbers for each id.
"""

COMPLEX_STEP = 1e-30
"""The step h in f′(x) = Im f(x + ih)/h, which is exact to rounding."""


class GeneratorError(Exception):
    """A generator does not cover its input, or did not converge on it."""
