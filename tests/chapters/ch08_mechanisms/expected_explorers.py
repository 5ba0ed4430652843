import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import norm

KINDS = ["beam", "combined", "sway"]
ROTATIONS = [[1, 2, 1, 0, 0], [0, 2, 2, 1, 1], [1, 0, 1, 1, 1]]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(200)


def hinges(load, wall, middle):
    # Statics in terms of the load P and the prop's reaction R, which is 5P/16 while elastic.
    moments = np.array([[2, -4], [0, 2]])
    elastic = moments @ [1, 5 / 16]
    best = linprog([-1, 0], np.vstack([moments, -moments]), [wall, middle] * 2)
    return {"first hinge at P": min([wall, middle] / elastic), "limit load": best.x[0]}


def span_hinge(share, wall):
    a, b = 4 * share, 4 * (1 - share)
    terms = np.array([81 * (1 / a + 1 / b), wall / b])
    beta = (terms.sum() - 80) / np.hypot(9.26 / 81 * np.linalg.norm(terms), 8)
    return {"mean limit load": terms.sum(), "β": beta, "P_f": norm.sf(beta)}


def below(limit):
    """Nodes and weights of the standard normal density up to each limit."""
    half = np.clip(limit, -20, 20)[..., None] / 2 + 10
    u = half * (NODES + 1) - 20
    return u, half * WEIGHTS * norm.pdf(u)


def system(load_work, means, sds):
    """The three mechanisms of the hand solution, integrated one after another."""
    margins = np.hstack([ROTATIONS, -np.array(load_work)])
    scaled = margins * ([9.26] * 5 + sds)
    sd = np.linalg.norm(scaled, axis=1)
    betas = margins @ ([81] * 5 + means) / sd
    order = np.argsort(betas)
    beta, alpha = betas[order], (scaled / sd[:, None])[order]
    root = np.linalg.cholesky(alpha @ alpha.T)
    u, du = below(beta[0])
    second = (beta[1] - root[1, 0] * u) / root[1, 1]
    v, dv = below(second)
    third = (beta[2] - root[2, 0] * u[:, None] - root[2, 1] * v) / root[2, 2]
    pf = norm.sf(beta[0]) + du @ (norm.sf(second) + (dv * norm.sf(third)).sum(1))
    index = norm.isf(pf) if pf < 0.5 else norm.ppf(du @ (dv * norm.cdf(third)).sum(1))
    return {
        "system β": pytest.approx(index, abs=3e-3),
        "P_f": pytest.approx(pf, rel=2e-3, abs=0),
        "governing": KINDS[order[0]],
    }


def portal(mean_p, sd_p, ratio, height):
    return system([[2 * ratio], [2 * ratio + height], [height]], [mean_p], [sd_p])


def envelope(mean_h, mean_v, cov_h, cov_v, height):
    sds = [cov_h * mean_h, cov_v * mean_v]
    return system([[0, 2], [height, 2], [height, 0]], [mean_h, mean_v], sds)
