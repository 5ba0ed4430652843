"""The families of distributions, each given by the mean and scatter of the variable itself."""

import math
from typing import Self

import numpy as np
from scipy import special

from relhelpers._checks import finite_number, positive_number
from relhelpers.variables.base import Array, MappedNormal, log_one_minus_exp
from relhelpers.variables.family import Family

_LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)


def _moments(
    family: str, mean: float | None, sd: float | None, cov: float | None, positive: bool = False
) -> tuple[float, float]:
    """The mean and sd from what the user wrote."""
    remedy = f"Write {family}(mean=80, sd=8) or {family}(mean=80, cov=0.1)."
    if mean is None or (sd is None) == (cov is None):
        both = ", not both" * (sd is not None and cov is not None)
        raise ValueError(f"{family} needs a mean and either sd or cov{both}. {remedy}")
    mean = finite_number(mean, "mean")
    if positive and mean <= 0:
        raise ValueError(
            f"A {family} variable is always positive, so its mean cannot be {mean:g}. "
            "Give the mean of its size and put the minus sign in g, or use Normal."
        )
    name, scatter = ("sd", sd) if cov is None else ("cov", cov)
    scatter = finite_number(scatter, name)
    if scatter <= 0:
        raise ValueError(
            f"{name} must be greater than 0, not {scatter:g}. {remedy} "
            "For a quantity with no scatter, write a plain number."
        )
    if cov is not None and mean == 0:
        raise ValueError(f"A mean of 0 has no cov, since V = σ/|μ|. Write {family}(mean=0, sd=…).")
    return mean, scatter if cov is None else scatter * abs(mean)


class Normal(MappedNormal, Family):
    """F(x) = Φ((x − μ)/σ).

    >>> Normal(80, cov=0.1)
    Normal(mean=80, sd=8)
    """

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        mean, sd = _moments("Normal", mean, sd, cov)
        self._fix(mean=mean, sd=sd, skewness=0.0)

    def _to_u(self, x: Array) -> Array:
        return (x - self.mean) / self.sd

    def from_u_unchecked(self, u: Array) -> Array:
        return self.mean + self.sd * u

    def _logpdf(self, x: Array) -> Array:
        return -0.5 * self._to_u(x) ** 2 - math.log(self.sd) - _LOG_ROOT_2PI


class Lognormal(MappedNormal, Family):
    """ln X is normal, with σ_ln² = ln(1 + V²) and μ_ln = ln μ − σ_ln²/2.

    >>> inflow = Lognormal(1.2, 0.4)
    >>> round(inflow.log_mean, 4), round(inflow.log_sd, 4)
    (0.1296, 0.3246)
    """

    log_mean: float
    log_sd: float

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        mean, sd = _moments("Lognormal", mean, sd, cov, positive=True)
        cov = sd / mean
        log_variance = math.log1p(cov**2)
        self._fix(mean=mean, sd=sd, skewness=3 * cov + cov**3)
        self._fix(log_mean=math.log(mean) - log_variance / 2, log_sd=math.sqrt(log_variance))

    @classmethod
    def from_parameters(cls, log_mean: float, log_sd: float) -> Self:
        """From the mean and sd of ln X: μ = exp(μ_ln + σ_ln²/2), V² = exp(σ_ln²) − 1."""
        log_variance = positive_number(log_sd, "log_sd") ** 2
        log_of_mean = finite_number(log_mean, "log_mean") + log_variance / 2
        if abs(log_of_mean) + log_variance > 300:
            raise ValueError(
                "log_mean and log_sd are too large to be those of ln X. "
                "For the moments of X itself, write Lognormal(mean, sd)."
            )
        return cls(math.exp(log_of_mean), cov=math.sqrt(math.expm1(log_variance)))

    def _to_u(self, x: Array) -> Array:
        return (np.log(np.maximum(x, 0)) - self.log_mean) / self.log_sd

    def from_u_unchecked(self, u: Array) -> Array:
        return np.exp(self.log_mean + self.log_sd * u)

    def _logpdf(self, x: Array) -> Array:
        inside = -0.5 * self._to_u(x) ** 2 - np.log(x * self.log_sd) - _LOG_ROOT_2PI
        return np.where(x > 0, inside, -np.inf)


class Gumbel(Family):
    """Largest values: F(x) = exp(−exp(−(x − location)/scale)).

    scale = σ√6/π and location = μ − 0.5772·scale.

    >>> round(Gumbel(mean=50, cov=0.12).isf(0.02), 2)
    65.55
    """

    location: float
    scale: float

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        mean, sd = _moments("Gumbel", mean, sd, cov)
        scale = sd * math.sqrt(6) / math.pi
        self._fix(mean=mean, sd=sd, location=mean - np.euler_gamma * scale, scale=scale)
        self._fix(skewness=12 * math.sqrt(6) * float(special.zeta(3)) / math.pi**3)

    @classmethod
    def from_parameters(cls, location: float, scale: float) -> Self:
        """From the location (the mode) and the scale."""
        scale = positive_number(scale, "scale")
        mean = finite_number(location, "location") + np.euler_gamma * scale
        return cls(mean, scale * math.pi / math.sqrt(6))

    def _logpdf(self, x: Array) -> Array:
        inside = self._logcdf(x) - (x - self.location) / self.scale - math.log(self.scale)
        return np.where(np.isfinite(x), inside, -np.inf)

    def _logcdf(self, x: Array) -> Array:
        return -np.exp((self.location - x) / self.scale)

    def _logsf(self, x: Array) -> Array:
        return log_one_minus_exp(self._logcdf(x))

    def _ppf(self, p: Array) -> Array:
        return self.location - self.scale * np.log(-np.log(p))

    def _isf(self, p: Array) -> Array:
        return self.location - self.scale * np.log(-np.log1p(-p))

    def from_u_unchecked(self, u: Array) -> Array:
        return self.location - self.scale * np.log(-special.log_ndtr(u))


class _Hazard(Family):
    """P(X > x) = exp(−((x − start)/scale)^shape): the Weibull and exponential families."""

    start: float
    scale: float
    shape: float

    def _reduced(self, x: Array) -> Array:
        return np.maximum(x - self.start, 0) / self.scale

    def _at_hazard(self, hazard: Array) -> Array:
        return self.start + self.scale * hazard ** (1 / self.shape)

    def _logpdf(self, x: Array) -> Array:
        rate = math.log(self.shape / self.scale) + special.xlogy(self.shape - 1, self._reduced(x))
        return np.where((x >= self.start) & (x < np.inf), rate + self._logsf(x), -np.inf)

    def _logcdf(self, x: Array) -> Array:
        return log_one_minus_exp(self._logsf(x))

    def _logsf(self, x: Array) -> Array:
        return -(self._reduced(x) ** self.shape)

    def _ppf(self, p: Array) -> Array:
        return self._at_hazard(-np.log1p(-p))

    def _isf(self, p: Array) -> Array:
        return self._at_hazard(-np.log(p))

    def from_u_unchecked(self, u: Array) -> Array:
        return self._at_hazard(-special.log_ndtr(-u))


def _weibull_log_moment(order: int, shape: float) -> float:
    """ln(E[Xⁿ]/μⁿ) = ln Γ(1 + n/shape) − n ln Γ(1 + 1/shape)."""
    if shape < 100:
        return math.lgamma(1 + order / shape) - order * math.lgamma(1 + 1 / shape)
    # The two terms nearly cancel for a narrow density, so subtract their series instead.
    k = np.arange(2, 14)
    return float(np.sum(special.zeta(k) * (-1 / shape) ** k * (order**k - order) / k))


class Weibull(_Hazard):
    """Smallest values, from zero: F(x) = 1 − exp(−(x/scale)^shape).

    μ = scale·Γ(1 + 1/shape) and 1 + V² = Γ(1 + 2/shape)/Γ(1 + 1/shape)².

    >>> Weibull.from_parameters(scale=250, shape=3)
    Weibull(mean=223.24, sd=81.138)
    """

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        from scipy.optimize import brentq  # slow to import, and only this family needs it

        mean, sd = _moments("Weibull", mean, sd, cov, positive=True)
        cov = sd / mean
        if not 1e-15 < cov < 1e6:
            raise ValueError(f"No Weibull variable is offered with cov {cov:g}. Check mean and sd.")
        target = math.log1p(cov**2)
        shape = math.exp(
            brentq(lambda t: _weibull_log_moment(2, math.exp(t)) - target, -4, 36, xtol=1e-14)
        )
        skewness = (math.expm1(_weibull_log_moment(3, shape)) - 3 * cov**2) / cov**3
        self._fix(mean=mean, sd=sd, skewness=skewness)
        self._fix(start=0.0, scale=mean / math.gamma(1 + 1 / shape), shape=shape)

    @classmethod
    def from_parameters(cls, scale: float, shape: float) -> Self:
        """From the scale and the shape."""
        shape = positive_number(shape, "shape")
        if shape < 0.05:
            raise ValueError(f"shape must be at least 0.05, not {shape:g}. Is it the scale?")
        mean = positive_number(scale, "scale") * math.gamma(1 + 1 / shape)
        return cls(mean, cov=math.sqrt(math.expm1(_weibull_log_moment(2, shape))))


class Exponential(_Hazard):
    """F(x) = 1 − exp(−(x − start)/σ), where start = μ − σ. With the mean alone it starts at 0.

    >>> Exponential(5).start, Exponential(5, 2).start
    (0.0, 3.0)
    """

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        if sd is None and cov is None:
            sd = positive_number(mean, "The mean of an Exponential with no sd")
        mean, sd = _moments("Exponential", mean, sd, cov)
        self._fix(mean=mean, sd=sd, skewness=2.0, start=mean - sd, scale=sd, shape=1.0)


class Gamma(Family):
    """f(x) ∝ x^(shape − 1)·exp(−x/scale), with shape = 1/V² and scale = σ²/μ.

    >>> Gamma(10, 5).shape
    4.0
    """

    shape: float
    scale: float

    def __init__(self, mean: float, sd: float | None = None, *, cov: float | None = None) -> None:
        mean, sd = _moments("Gamma", mean, sd, cov, positive=True)
        self._fix(mean=mean, sd=sd, skewness=2 * sd / mean)
        self._fix(shape=(mean / sd) ** 2, scale=sd**2 / mean)

    def _reduced(self, x: Array) -> Array:
        return np.maximum(x, 0) / self.scale

    def _logpdf(self, x: Array) -> Array:
        z = self._reduced(x)
        inside = special.xlogy(self.shape - 1, z) - z - math.lgamma(self.shape)
        return np.where((x >= 0) & (x < np.inf), inside - math.log(self.scale), -np.inf)

    def _logcdf(self, x: Array) -> Array:
        return np.log(special.gammainc(self.shape, self._reduced(x)))

    def _logsf(self, x: Array) -> Array:
        return np.log(special.gammaincc(self.shape, self._reduced(x)))

    def _ppf(self, p: Array) -> Array:
        return self.scale * special.gammaincinv(self.shape, p)

    def _isf(self, p: Array) -> Array:
        return self.scale * special.gammainccinv(self.shape, p)


class Uniform(Family):
    """Equally likely from `low` to `high`: μ = (low + high)/2, σ = (high − low)/√12.

    >>> T = Uniform(15, 35)
    >>> T.mean, round(T.sd, 4), round(Uniform(mean=25, sd=T.sd).high)
    (25.0, 5.7735, 35)
    """

    low: float
    high: float

    def __init__(
        self,
        low: float | None = None,
        high: float | None = None,
        *,
        mean: float | None = None,
        sd: float | None = None,
        cov: float | None = None,
    ) -> None:
        remedy = "Write Uniform(15, 35) for the bounds, or Uniform(mean=25, sd=5)."
        if low is None and high is None:
            mean, sd = _moments("Uniform", mean, sd, cov)
            low, high = mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd
        elif low is None or high is None or (mean, sd, cov) != (None, None, None):
            raise ValueError(f"Uniform takes two bounds or two moments, not a mixture. {remedy}")
        low, high = finite_number(low, "low"), finite_number(high, "high")
        if low >= high:
            raise ValueError(f"The bound low = {low:g} must be below high = {high:g}. {remedy}")
        self._fix(low=low, high=high, skewness=0.0)
        self._fix(mean=(low + high) / 2, sd=(high - low) / math.sqrt(12))

    def __repr__(self) -> str:
        return f"Uniform(low={self.low:.5g}, high={self.high:.5g})"

    def _logpdf(self, x: Array) -> Array:
        inside = (x >= self.low) & (x <= self.high)
        return np.where(inside, -math.log(self.high - self.low), -np.inf)

    def _logcdf(self, x: Array) -> Array:
        return np.log(np.clip((x - self.low) / (self.high - self.low), 0, 1))

    def _logsf(self, x: Array) -> Array:
        return np.log(np.clip((self.high - x) / (self.high - self.low), 0, 1))

    def _ppf(self, p: Array) -> Array:
        return self.low + p * (self.high - self.low)

    def _isf(self, p: Array) -> Array:
        return self.high - p * (self.high - self.low)

    def from_u_unchecked(self, u: Array) -> Array:
        from_end = special.ndtr(-abs(u)) * (self.high - self.low)
        return np.where(u < 0, self.low + from_end, self.high - from_end)
