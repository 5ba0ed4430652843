"""What the families that are given by a mean and a scatter have in common."""

from typing import Any, Self

from relhelpers._checks import finite_number
from relhelpers.variables.base import Variable
from relhelpers.variables.lacking import ANY_OTHER, in_scipy

# Arguments that ask for more than these families have, and the word for what they ask.
_ASKS_FOR = dict.fromkeys(("shift", "loc", "lower", "start", "threshold", "offset"), "shifted")
_ASKS_FOR |= dict.fromkeys(("kind", "type", "tail", "min", "minimum", "smallest"), "min")


class Family(Variable):
    """A variable that can be written `(mean=…, sd=…)` or `(mean=…, cov=…)`."""

    def __new__(cls, *args: Any, **options: Any) -> Self:
        for key in options.keys() & _ASKS_FOR if cls.__module__.startswith("relhelpers") else ():
            call = in_scipy(_ASKS_FOR[key] + cls.__name__)
            raise TypeError(
                f"{cls.__name__} takes a mean and sd or cov, and has no {key!r}. {ANY_OTHER}"
                + (f", such as {call}." if call else ".")
            )
        return super().__new__(cls)

    @classmethod
    def from_fractile(cls, p: float, value: float, *, cov: float) -> Self:
        """The variable whose p-fractile is `value`, such as a characteristic value.

        At a fixed V every fractile is proportional to the mean, so μ = value/k, where k is the
        p-fractile for a mean of 1. For a normal variable k = 1 + V·Φ⁻¹(p).

        >>> from relhelpers import Lognormal
        >>> Lognormal.from_fractile(0.05, 355, cov=0.07)
        Lognormal(mean=399.24, sd=27.947)
        """
        p, value = finite_number(p, "p"), finite_number(value, "value")
        if not 0 < p < 1:
            raise ValueError(
                f"The probability comes first, and lies between 0 and 1; {p:g} does not. "
                f"For a 5 % fractile write {cls.__name__}.from_fractile(0.05, value, cov=…)."
            )
        family: Any = cls
        k = family(mean=value, cov=cov).ppf(p) / value
        if not k > 0:
            raise ValueError(
                f"With cov={cov:g} the {p:g}-fractile of a {cls.__name__} variable cannot be "
                f"{value:g} with a mean of that sign. Write 7 % as 0.07, or use Lognormal."
            )
        return family(mean=value / k, cov=cov)

    def with_moments(self, mean: float, sd: float) -> Variable:
        return type(self)(mean=mean, sd=sd)  # type: ignore[call-arg]
