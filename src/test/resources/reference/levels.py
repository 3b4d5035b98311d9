"""Writes levels.json: how often the conservative tests should reject uniform points in a square.

Run as `python3 levels.py > levels.json`. It follows the definitions, and uses nothing of stipple.
"""

import json

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist
from scipy.stats import chi2, rankdata

ALPHA = 0.05
RANDOM = np.random.default_rng(1)
SITES = (np.mgrid[:50, :50].reshape(2, -1).T + 0.5) / 50


def cf(u):
    n = len(u)
    r0 = 0.5 / np.sqrt(4 * np.pi**2 * n)
    gaps = pdist(u, "cityblock")
    # Constant terms are left out, since they change no rank.
    return [
        np.exp(-gaps / r).sum() / n - (r * (2 - np.exp(-u / r) - np.exp((u - 1) / r))).prod(1).sum()
        for r in (1, np.sqrt(r0), r0)
    ]


def discrepancy(u):
    n = len(u)
    unanchored = wrapped = 1
    for x in u.T:
        unanchored = unanchored * (1 + np.minimum.outer(x, x) - np.outer(x, x))
        gaps = pdist(x[:, None], "cityblock")
        wrapped = wrapped * (1.5 - gaps * (1 - gaps))
    return [unanchored.sum() / n - 2 * (1 + u * (1 - u) / 2).prod(1).sum(), wrapped.sum()]


def inside_share(centres, radii):
    """The share of each circle that lies in the square, for radii up to a half."""
    angles = np.arccos(np.minimum(1, np.minimum(centres, 1 - centres) / radii[:, None]))
    outside = 2 * angles.sum(1) - np.maximum(0, angles.sum(1) - np.pi / 2)
    return 1 - outside / (2 * np.pi)


def diggle(u):
    n = len(u)
    r = np.linspace(0, 1.25 / np.sqrt(n), 513)

    def within(distances, weights=None):
        return np.bincount(np.searchsorted(r, distances), weights, len(r) + 1).cumsum()[: len(r)]

    torus = cKDTree(u, boxsize=1)
    i, j = torus.query_pairs(r[-1], output_type="ndarray").T
    steps = np.abs(u[i] - u[j])
    plain = np.hypot(*steps.T)
    weights = 1 / inside_share(u[i], plain) + 1 / inside_share(u[j], plain)
    wrapped = np.hypot(*np.minimum(steps, 1 - steps).T)
    gaps = [
        within(torus.query(u, 2)[0][:, 1]) / n - 1 + (1 - np.pi * r**2) ** (n - 1),
        within(torus.query(SITES)[0]) / len(SITES) - 1 + (1 - np.pi * r**2) ** n,
        np.sqrt(2 * within(wrapped) / (np.pi * n * (n - 1))) - r,
        np.sqrt(within(plain, weights) / (np.pi * n * (n - 1))) - r,
    ]
    return [size for gap in gaps for size in (np.abs(gap).max(), (gap**2).sum())]


def bonferroni(statistics, tails, n):
    """Each tail takes exactly its share of the patterns, so only their overlap is uncertain."""
    runs = 19200 if n < 1000 else 4800
    sample = np.array([statistics(RANDOM.random((n, 2))) for _ in range(runs)])
    ends = sample if tails == 1 else np.hstack([sample, -sample])
    hits = (rankdata(-ends, "max", axis=0) <= round(ALPHA * runs / ends.shape[1])).sum(1)
    overlap = np.maximum(0, hits - 1)
    return (hits > 0).mean(), overlap.std() / np.sqrt(runs)


def quadrat(n):
    """Two-sided, from the multinomial law itself, or from chi-square at n = 1,000."""
    runs = 1_000_000
    cells = {25: 4, 100: 16, 1000: 49}[n]
    squares = (RANDOM.multinomial(n, [1 / cells] * cells, runs) ** 2).sum(1)
    if n < 1000:
        tail = np.minimum(rankdata(squares, "max"), rankdata(-squares, "max")) / runs
    else:
        upper = chi2.sf(squares * cells / n - n, cells - 1)
        tail = np.minimum(upper, 1 - upper)
    level = (tail <= ALPHA / 2).mean()
    return level, np.sqrt(level * (1 - level) / runs)


METHODS = {
    "cf": lambda n: bonferroni(cf, 2, n),
    "discrepancy": lambda n: bonferroni(discrepancy, 2, n),
    "diggle": lambda n: bonferroni(diggle, 1, n),
    "quadrat": quadrat,
}
levels = {
    name: {n: dict(zip(("level", "error"), np.round(method(n), 4))) for n in (25, 100, 1000)}
    for name, method in METHODS.items()
}
print(json.dumps(levels, indent=1))
