"""Writes test/fixtures/reference/monte-carlo.json: invented books, valued by plain NumPy simulation.

It shares no idea with the engine but the definitions: no stratification, no antithetic pairs, an
eigendecomposition in place of Cholesky's factor, and double precision. Run from the project's root.
"""

import itertools
import json

import numpy as np
from scipy import optimize, stats

BATCHES, BATCH_DRAWS = 20, 100_000
TAILS = [0.05, 0.01]
SCORES = np.linspace(-7, 7, 14_001)


def invent(factors, days, seed):
    """Whole basis points, so that some are tied."""
    rng = np.random.default_rng(seed)
    betas = rng.uniform(-0.2, 0.9, factors)
    normals = np.outer(rng.normal(size=days), betas) + rng.normal(size=(days, factors)) * np.sqrt(1 - betas**2)
    mixed = normals * np.sqrt(3 / rng.chisquare(5, (days, 1)))
    return np.rint(mixed * rng.uniform(60, 250, factors) + rng.uniform(-5, 10, factors)).astype(int)


def tail_degrees(x):
    depths = np.sort(x.mean() - x[x < x.mean()])[::-1]
    k = np.arange(1, len(depths) // 2 + 1)
    hill = np.cumsum(np.log(depths))[k - 1] / k - np.log(depths[k])
    intercept = np.polyfit(k, hill, 1)[1]
    return 100.0 if intercept <= 0 else float(np.clip(1 / intercept, 3, 100))


def kendall(x):
    return np.array([[stats.kendalltau(a, b).statistic for a in x.T] for b in x.T])


def copula_correlation(x):
    days, factors = x.shape
    if factors > min(50, days):
        return np.corrcoef(stats.norm.ppf(stats.rankdata(x, axis=0) / (days + 1)).T)
    return np.sin(np.pi / 2 * kendall(x))


def root_of(correlation):
    eigenvalues, vectors = np.linalg.eigh(correlation)
    root = vectors * np.sqrt(np.maximum(eigenvalues, 0))
    return root / np.linalg.norm(root, axis=1, keepdims=True)


def copula_degrees(x):
    uniforms = stats.rankdata(x, axis=0) / (len(x) + 1)
    correlation = copula_correlation(x)

    def deviance(nu):
        t = stats.t.ppf(uniforms, nu)
        return -sum(
            stats.multivariate_t(shape=correlation[np.ix_(pair, pair)], df=nu).logpdf(t[:, pair]).sum()
            - stats.t.logpdf(t[:, pair], nu).sum()
            for pair in map(list, itertools.combinations(range(x.shape[1]), 2))
        )

    return optimize.minimize_scalar(deviance, bounds=(3, 100), method="bounded").x


def daily_returns(method, returns, convention, copula_nu):
    """A function that draws one day's simple returns."""
    logs = method == "mc-normal" or convention == "log"
    x = np.log1p(returns) if logs else returns
    root = root_of(np.corrcoef(x.T) if method == "mc-normal" else copula_correlation(x))
    degrees = [] if method == "mc-normal" else [tail_degrees(column) for column in x.T]
    tables = [stats.t.ppf(stats.norm.cdf(SCORES), nu) * np.sqrt((nu - 2) / nu) for nu in degrees]

    def draw(rng):
        z = rng.standard_normal((BATCH_DRAWS, len(root))) @ root.T
        if method == "mc-t-copula":
            t = z / np.sqrt(rng.chisquare(copula_nu, (BATCH_DRAWS, 1)) / copula_nu)
            z = stats.norm.ppf(stats.t.cdf(t, copula_nu))
        for factor, table in enumerate(tables):
            z[:, factor] = np.interp(z[:, factor], SCORES, table)
        moves = x.mean(axis=0) + x.std(axis=0, ddof=1) * z
        return np.expm1(moves) if logs else moves

    return draw


def revalue(exposures, moves, convention):
    pnl = 0
    for kind, amount, price, rate in exposures:
        r = 0 if price is None else moves[:, price]
        f = 0 if rate is None else moves[:, rate]
        change = r * (1 + f) if kind == "future" else (1 + r) * (1 + f) - 1
        pnl = pnl + amount * (np.log1p(change) if convention == "log" else change)
    return pnl


def simulate(book, method, convention="simple", horizon=1, copula_nu=None):
    data = BOOKS[book]
    draw = daily_returns(method, np.array(data["basisPoints"]).T / 1e4, convention, copula_nu)
    rng = np.random.default_rng(1)
    figures = []
    for _ in range(BATCHES):
        moves = np.prod([1 + draw(rng) for _ in range(horizon)], axis=0) - 1
        pnl = np.sort(revalue(data["exposures"], moves, convention))
        counts = [round(p * BATCH_DRAWS) for p in TAILS]
        figures.append([(-pnl[count - 1], -pnl[:count].mean()) for count in counts])
    means, errors = np.mean(figures, axis=0), np.std(figures, axis=0, ddof=1) / np.sqrt(BATCHES)
    levels = [
        {"p": p, "var": mean[0], "es": mean[1], "varError": error[0], "esError": error[1]}
        for p, mean, error in zip(TAILS, means, errors)
    ]
    return {"book": book, "method": method, "returns": convention, "horizon": horizon, "levels": levels}


def shares(factors, days, seed):
    amounts = np.random.default_rng(seed).integers(-60, 100, factors) * 1000
    return {
        "basisPoints": invent(factors, days, seed).T.tolist(),
        "exposures": [["equity", int(amount), factor, None] for factor, amount in enumerate(amounts)],
    }


BOOKS = {
    "mixed": {
        "basisPoints": invent(5, 300, 1).T.tolist(),
        "exposures": [
            ["equity", 400_000, 0, None],
            ["bond", 300_000, 1, 4],
            ["equity", -250_000, 2, 4],
            ["future", 350_000, 3, 4],
            ["cash", 150_000, None, 4],
            ["cash", 90_000, None, None],
        ],
    },
    "indefinite": shares(20, 30, 2),
    "many": shares(52, 80, 3),
    "wide": shares(36, 24, 4),
}

mixed = np.array(BOOKS["mixed"]["basisPoints"]).T / 1e4
fitted_nu = copula_degrees(mixed)
assert np.linalg.eigvalsh(copula_correlation(np.array(BOOKS["indefinite"]["basisPoints"]).T))[0] < 0

reference = {
    "books": BOOKS,
    "kendall": kendall(mixed).tolist(),
    "marginDegrees": [tail_degrees(column) for column in mixed.T],
    "copulaDegrees": fitted_nu,
    "cases": [
        simulate("mixed", "mc-normal"),
        simulate("mixed", "mc-normal", "log"),
        simulate("mixed", "mc-normal", horizon=5),
        simulate("mixed", "mc-copula"),
        simulate("mixed", "mc-copula", "log"),
        simulate("mixed", "mc-copula", horizon=5),
        simulate("mixed", "mc-copula", "log", horizon=3),
        simulate("mixed", "mc-t-copula", copula_nu=fitted_nu),
        simulate("mixed", "mc-t-copula", horizon=3, copula_nu=fitted_nu),
        simulate("indefinite", "mc-copula"),
        simulate("many", "mc-copula"),
        simulate("wide", "mc-copula"),
        simulate("wide", "mc-normal"),
    ],
}
with open("test/fixtures/reference/monte-carlo.json", "w") as file:
    json.dump(reference, file, separators=(",", ":"))
