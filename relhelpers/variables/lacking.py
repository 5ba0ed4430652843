"""Families that the package lacks, and SciPy's name for each."""

import re

_SHIFTED = "(?=.*(3|iii|three|shift))"
# By what a name holds, in small letters and without its punctuation. The first that fits is taken.
_IN_SCIPY = {
    "(?=.*(gumbel|extreme|type[i1]))(?=.*(min|small|left|low)|gumbell$)": "gumbel_l(loc, scale)",
    "(?=.*weibull)(?=.*(max|larg|revers))": "weibull_max(shape, loc, scale)",
    ".*(fr[eé]chet|invweibull|inverseweibull)": "invweibull(shape, loc, scale)",
    ".*(gev|gen.*extreme)": "genextreme(-xi, loc, scale)",
    f"{_SHIFTED}.*weibull": "weibull_min(shape, loc, scale)",
    f"{_SHIFTED}.*lognorm": "lognorm(log_sd, shift, np.exp(log_mean))",
    f"{_SHIFTED}.*gamma|pearson": "pearson3(skewness, mean, sd)",
    "trunc": "truncnorm((low - mu) / sigma, (high - mu) / sigma, mu, sigma)",
    "beta(dist.*)?$": "beta(a, b, low, high - low)",
    "triang": "triang((mode - low) / (high - low), low, high - low)",
    ".*(pareto|gpd)": "genpareto(xi, threshold, scale)",
    "rayleigh": "rayleigh(loc, scale)",
}

ANY_OTHER = "Any continuous distribution of scipy.stats can stand in the place of a variable"


def in_scipy(name: str) -> str:
    """How SciPy writes the family called `name`, or "" if the name is not known.

    >>> in_scipy("gumbel_min"), in_scipy("ShiftedLognormal").partition("(")[0], in_scipy("gumbel")
    ('scipy.stats.gumbel_l(loc, scale)', 'scipy.stats.lognorm', '')
    """
    letters = re.sub(r"[\W_]", "", name).lower()
    found = (call for pattern, call in _IN_SCIPY.items() if re.match(pattern, letters))
    return next((f"scipy.stats.{call}" for call in found), "")
