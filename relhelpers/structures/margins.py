"""Many linear margins at once. A margin is a row of coefficients of the named values, then of 1."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from relhelpers._checks import did_you_mean
from relhelpers.structures.statics import Flags
from relhelpers.variables.base import Array, plain
from relhelpers.variables.families import Normal
from relhelpers.variables.joint import Joint

_FAR = 30.0  # beyond this β a non-normal variable's tail is lost in round-off


class LinearForm:
    """FORM for linear margins, with every margin taking its steps together.

    A variable is replaced by the normal one that touches it at the design point,
    x ≈ centre + slope·z. The margin is then normal, and β is its mean over its sd.
    """

    def __init__(self, joint: Joint, names: Sequence[str]) -> None:
        self.joint = joint
        self.random = {
            i: joint.random[name] for i, name in enumerate(names) if name in joint.random
        }
        self.normal = all(isinstance(x, Normal) for x in self.random.values())
        self.mean = np.array([joint.constants.get(name, 0.0) for name in names] + [1.0])
        sd, select = np.zeros(len(names) + 1), np.zeros((len(names) + 1, len(joint.names)))
        for i, x in self.random.items():
            self.mean[i], sd[i], select[i, joint.names.index(names[i])] = x.mean, x.sd, 1
        self.sd, self.to_z = sd, select if joint.independent else select @ joint.root
        self.covariance = np.outer(sd, sd) * (select @ joint.correlation @ select.T)

    def spread(self, margins: Array) -> Array:
        """The standard deviation of each margin."""
        return np.sqrt(np.maximum((margins @ self.covariance * margins).sum(-1), 0))

    def index(self, margins: Array, centre: Array, slope: Array) -> tuple[Array, Array]:
        """β and α with these equivalent normals. With no scatter, β is infinite and α is 0."""
        gradient = (margins * slope) @ self.to_z
        mean, sd = (margins * centre).sum(-1), np.sqrt((gradient**2).sum(-1))
        beta = np.divide(mean, sd, out=np.where(mean > 0, np.inf, -np.inf), where=sd > 0)
        return beta, -gradient / np.where(sd > 0, sd, 1)[..., None]

    def equivalent_normals(self, u: Array) -> tuple[Array, Array]:
        """`centre` and `slope` at each row of u."""
        centre, slope = np.tile(self.mean, (len(u), 1)), np.tile(self.sd, (len(u), 1))
        z = np.clip(u @ self.to_z.T, -_FAR, _FAR)
        for i, variable in self.random.items():
            if not isinstance(variable, Normal):
                below, above = variable.from_u(z[:, i] + [[-1e-4], [1e-4]])
                slope[:, i] = (above - below) / 2e-4
                centre[:, i] = (above + below) / 2 - slope[:, i] * z[:, i]
        return centre, slope

    def solve(self, margins: Array, likely: Flags, start: Any = 0.0) -> tuple[Array, Array, Flags]:
        """β, α and whether the iteration settled. Only the `likely` are followed far out."""
        beta, alpha = self.index(margins, self.mean, self.sd)
        moving = np.isfinite(beta) & (not self.normal)
        if moving.any():
            ends = np.tile(self.mean, (2, 1))
            for i, variable in self.random.items():
                ends[:, i] = np.clip(variable.ppf([0, 1]), -1e150, 1e150)
            terms = margins[:, None] * ends
            beta[terms.min(1).sum(1) >= 0], beta[terms.max(1).sum(1) <= 0] = np.inf, -np.inf
            moving &= np.isfinite(beta)
        u = np.zeros_like(alpha) + start
        for iteration in range(60):
            if not moving.any():
                break
            here = u[moving]
            beta[moving], alpha[moving] = self.index(
                margins[moving], *self.equivalent_normals(here)
            )
            step = np.clip(beta[moving], -2 * _FAR, 2 * _FAR)[:, None] * alpha[moving] - here
            length = np.linalg.norm(step, axis=1, keepdims=True)
            u[moving] += step / np.maximum(1 if iteration < 12 else 2, length / 3)
            reach = np.linalg.norm(u[moving], axis=1)
            hopeless = (reach > np.where(likely[moving], _FAR, _FAR / 2)) & (beta[moving] > reach)
            beta[np.flatnonzero(moving)[hopeless]] = np.inf
            moving[moving] = (length[:, 0] > 1e-5) & ~hopeless
        alpha[np.isinf(beta)] = 0
        return beta, alpha, ~moving

    def restart(self, margins: Array, beta: Array, alpha: Array) -> tuple[Array, Array, Flags]:
        """The nearest design point of each margin, and whether there is a rival nearly as near.

        With heavy tails any one load may cause failure alone, so start again along each variable.
        """
        rows, columns = np.nonzero(margins * self.sd)
        start = -(beta[rows] * np.sign(margins[rows, columns]))[:, None] * self.to_z[columns]
        betas, alphas, settled = self.solve(margins[rows], np.zeros(len(rows), bool), start)
        beta, alpha = beta.copy(), alpha.copy()
        for row, index, cosines in zip(rows[settled], betas[settled], alphas[settled], strict=True):
            if abs(index) < abs(beta[row]) - 1e-6:
                beta[row], alpha[row] = index, cosines
        apart = (alphas * alpha[rows]).sum(1) < 0.95
        rival = settled & apart & (abs(betas) < abs(beta[rows]) + 1)
        return beta, alpha, np.isin(np.arange(len(beta)), rows[rival])


def least_margin(margins: Array, names: Sequence[str], values: Mapping[str, Any]) -> Any:
    """The least of the margins, for values that are numbers or arrays."""
    used = [(i, name) for i, name in enumerate(names) if margins[:, i].any()]
    require([name for _, name in used], values)
    columns = np.broadcast_arrays(*(values[name] for _, name in used), 1.0)
    points = np.array(columns, float).reshape(len(columns), -1)
    matrix = margins[:, [i for i, _ in used] + [-1]]
    least, block = np.empty(points.shape[1]), max(200_000 // len(matrix), 1)
    for start in range(0, len(least), block):
        least[start : start + block] = (matrix @ points[:, start : start + block]).min(0)
    return plain(least.reshape(columns[0].shape))


def require(names: Sequence[str], values: Mapping[str, Any]) -> None:
    """Refuse values that lack one of the names."""
    for name in names:
        if name not in values:
            spare = [given for given in values if given not in names]
            hint = did_you_mean(name, values) if spare else "Give it a value."
            raise ValueError(f"The frame uses {name!r}, which is not among the variables. {hint}")
