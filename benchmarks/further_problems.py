"""More published problems, each as g and its variables in the order of its arguments."""

import numpy as np
from numpy import abs, exp, maximum, minimum, pi, sin, sqrt, where

from relhelpers import Gumbel, Lognormal, Normal, Uniform

U = Normal(0, 1)


def least(*modes):
    return minimum.reduce(np.broadcast_arrays(*modes))


def rp38(a, b, c, d, e, f, g):
    top = d**2 - 4 * e * f * g**2 + d * (f + 4 * e + 2 * f * g)
    return 15.59e4 - a * b**3 / (2 * c**3) * top / (d * e * (d + f + 2 * f * g))


def rp55(a, b):
    d, quartic, line = a - b, 0.2 + 0.6 * (a - b) ** 4, 5 / sqrt(2) - 2.2
    return least(quartic - d / sqrt(2), quartic + d / sqrt(2), line + d, line - d)


def rp60(a, b, c, d, s):
    rest = maximum(least(b, c, d) - s / 2, maximum(d, minimum(b, c)) - s)
    return minimum(a - s, rest)


def rp91(a, b, c, d, e):
    first = 0.847 + 0.96 * b + 0.986 * c - 0.216 * d + 0.077 * b**2 + 0.11 * c**2 + 7 / 378 * d**2
    first = first - c * b - 0.106 * b * d - 0.11 * c * d
    stress = sqrt(c**2 + d**2 - c * d + 3 * e**2)
    return least(first, 84000 * a / stress - 1, 84000 * a / abs(d) - 1)


def rp110(a, b):
    return minimum(where(a <= 3.5, 0.85 - 0.1 * a, 4 - a), where(b <= 2, 2.3 - b, 0.5 - 0.1 * b))


def oscillator(m, c1, c2, r, f, t):
    omega = sqrt((c1 + c2) / m)
    return 3 * r - abs(2 * f / (m * omega**2) * sin(omega * t / 2))


def normals(*moments):
    return [Normal(*pair) for pair in moments]


# The RP problems are TNO's, as given in otbenchmark 0.2.1.
PUBLISHED = {
    "RP14": (
        lambda a, b, c, d, e: a - 32 / (pi * b**3) * sqrt(c**2 * d**2 / 16 + e**2),
        [Uniform(70, 80), Normal(39, 0.1), Gumbel(1500, 350), *normals((400, 0.1), (25e4, 35e3))],
    ),
    "RP24": (
        lambda a, b: 2.5 - 0.2357 * (a - b) + 0.00463 * (a + b - 20) ** 4,
        [Normal(10, 3)] * 2,
    ),
    "RP28": (lambda a, b: a * b - 146.14, normals((78064, 11710), (0.0104, 0.00156))),
    "RP35": (
        lambda a, b: minimum(2 - b + exp(-0.1 * a**2) + (0.2 * a) ** 4, 4.5 - a * b),
        [U, U],
    ),
    "RP38": (rp38, [Normal(m, cov=0.1) for m in (350, 50.8, 3.81, 173, 9.38, 33.1, 0.036)]),
    "RP55": (rp55, [Uniform(-1, 1)] * 2),
    "RP57": (
        lambda a, b: minimum(
            maximum(3 - a**2 + b**3, 2 - a - 8 * b), (a + 3) ** 2 + (b + 3) ** 2 - 4
        ),
        [U, U],
    ),
    "RP60": (
        rp60,
        [*(Lognormal(m, cov=0.1) for m in (2200, 2100, 2300, 2000)), Lognormal(1200, 480)],
    ),
    "RP77": (lambda a, b, c: where(c <= 5, a - b - c, c - b), [Normal(10, 0.5), U, Normal(4, 1)]),
    "RP91": (rp91, normals((0.07433, 0.005), (0.1, 0.01), (13, 60), (4751, 48), (-684, 11))),
    "RP110": (rp110, [U, U]),
    "RP111": (lambda a, b: 12.5 - abs(a * b), [U, U]),
    # Surfaces on which the undamped iteration swings to and fro for ever.
    "cubes": (lambda a, b: a**3 + b**3 - 18, normals((10, 5), (9.9, 5))),
    "mixed cubes": (lambda a, b: a**3 + a**2 * b + b**3 - 18, normals((10, 5), (9.9, 5))),
    "fourth powers": (lambda a, b: a**4 + 2 * b**4 - 20, [Normal(10, 5)] * 2),
    "exponentials": (lambda a, b: exp(0.4 * (a + 2) + 6.2) - exp(0.3 * b + 5) - 200, [U, U]),
    "oscillator": (
        oscillator,
        normals((1, 0.05), (1, 0.1), (0.1, 0.01), (0.5, 0.05), (1, 0.2), (1, 0.2)),
    ),
}


def named(g, marginals):
    """The problem's variables under the names that g gives them."""
    return dict(zip(g.__code__.co_varnames, marginals, strict=False))
