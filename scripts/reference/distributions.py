"""Writes test/fixtures/reference/distributions.json from SciPy, and from mpmath for the special functions.

Run from the project's root: python3 -B scripts/reference/distributions.py
"""

import csv
import json
import math
import warnings

import mpmath
import numpy as np
import scipy
from scipy import integrate, stats

from scipy_families import SCIPY_NAMES, standard

warnings.simplefilter("ignore")
mpmath.mp.dps = 30

SHAPES = {
    "student-t": [[1.5], [30]], "generalized-error": [[0.7], [3]], "johnson-su": [[-0.4, 1.3]],
    "skew-normal": [[-3], [1.5]], "jones-faddy": [[1.5, 4]], "noncentral-t": [[3.5, -0.4], [12, 2.5]],
    "asymmetric-laplace": [[-0.3]], "normal-inverse-gaussian": [[0.8, -0.2], [20, 1]],
    "hyperbolic": [[0.5, -0.3]], "generalized-hyperbolic": [[-2.2, 0.7, -0.3], [3.4, 1.5, 0.4]],
    "stable": [[1.7, -0.3], [1.3, 0.5]], "skew-logistic": [[0.6]], "exponentially-modified-normal": [[0.8]],
    "log-gamma": [[0.4], [40]], "beta": [[2.5, 4], [3000, 200]], "johnson-sb": [[0.7, 1.6]], "pert": [[0.7]],
    "power-function": [[2.4]], "triangular": [[0.25]], "reciprocal": [[6]], "burr": [[4, 1.7]],
    "dagum": [[5, 0.6]], "erlang": [[4]], "f": [[9, 14]], "fatigue-life": [[0.4]], "frechet": [[4.5]],
    "gamma": [[3.3], [2500], [50000]], "generalized-gamma": [[2.5, 1.8]], "inverse-gaussian": [[0.5]],
    "log-logistic": [[6]], "lognormal": [[0.4]], "nakagami": [[2.2]], "pareto": [[3]], "lomax": [[3]],
    "pearson-5": [[6]], "pearson-6": [[5, 7]], "rice": [[1.8], [12]], "weibull": [[3.2]],
    "generalized-extreme-value": [[-0.25], [0.2]], "generalized-logistic": [[0.15]],
    "generalized-pareto": [[-0.3], [0.25]],
}
PROBABILITIES = [0.001, 0.01, 0.2, 0.6, 0.95, 0.999]
TAIL_PROBABILITIES = [0.01, 0.2]
# SciPy takes many minutes to fit the first, and lets the shape of the second be fractional.
NOT_FITTED = {"stable", "erlang"}


def member(family, shapes):
    law = standard(family, shapes)
    xs = [float(x) for x in law.ppf(PROBABILITIES)]
    entry = {"family": family, "shapes": shapes, "x": xs}
    entry |= {name: [float(v) for v in getattr(law, name)(xs)] for name in ("logpdf", "cdf", "sf")}
    if family not in ("cauchy", "stable"):
        entry["tailMeans"] = [[p, tail_mean(law, p)] for p in TAIL_PROBABILITIES]
    return entry


def tail_mean(law, p):
    edge, far = law.ppf(p), law.ppf(p / 1000)
    pieces = [(law.support()[0], far), (far, edge)]
    return float(edge + sum(integrate.quad(lambda x: (x - edge) * law.pdf(x), *ends, epsabs=0)[0] for ends in pieces) / p)


def fitted_log_likelihood(family, returns):
    family_in_scipy = getattr(stats, SCIPY_NAMES[family])
    percent = 100 * returns
    try:
        fitted = family_in_scipy.fit(percent)
    except stats.FitError:
        return None
    value = family_in_scipy.logpdf(percent, *fitted).sum() + len(returns) * math.log(100)
    return float(value) if math.isfinite(value) else None


def dickey_fuller(values):
    changes = np.diff(values)

    def regress(lags, first):
        rows = np.arange(first, len(changes))
        design = np.column_stack([np.ones(len(rows)), values[rows]] + [changes[rows - k] for k in range(1, lags + 1)])
        coefficients, (residual,), *_ = np.linalg.lstsq(design, changes[rows], rcond=None)
        error = math.sqrt(residual / (len(rows) - lags - 2) * np.linalg.inv(design.T @ design)[1, 1])
        return len(rows) * math.log(residual) + lags * math.log(len(rows)), coefficients[1] / error

    most = int(12 * (len(values) / 100) ** 0.25)
    lags = min(range(most + 1), key=lambda count: regress(count, most)[0])
    return {"lags": lags, "statistic": float(regress(lags, lags)[1])}


def goodness(returns, law):
    """Both Anderson-Darling statistics come from their defining integrals, not from the sums."""
    size = len(returns)
    edges = np.concatenate([[0], law.cdf(np.sort(returns)), [1]])

    def weighted_gap(weight):
        gap = lambda u, i: (i / size - u) ** 2 * weight(u)
        return size * sum(integrate.quad(gap, edges[i], edges[i + 1], args=(i,))[0] for i in range(size + 1))

    counts, _ = np.histogram(edges[1:-1], bins=int(1 + math.log2(size)), range=(0, 1))
    ks, chi_squared = stats.kstest(returns, law.cdf), stats.chisquare(counts, ddof=3)
    return {
        "ad": weighted_gap(lambda u: 1 / (u * (1 - u))),
        "leftTailAd": weighted_gap(lambda u: 1 / u),
        "ks": [ks.statistic, ks.pvalue],
        "chiSquared": [chi_squared.statistic, chi_squared.pvalue],
    }


def special_functions():
    gamma_cases = [(0.05, 1e-4), (0.5, 30), (7, 3), (2500, 2473.54), (2500, 2800), (3e4, 3e4), (3e4, 29000), (1e6, 1003000)]
    beta_cases = [(0.3, 0.02, 0.4), (0.9, 2, 0.5), (1e-9, 1.5, 0.5), (0.46, 900, 1100), (2e-4, 300, 2e6)]
    bessel_cases = [(0, 1e-5), (0.3, 0.7), (1, 2), (-2.5, 40), (7.25, 1e-3), (90, 15), (1.5, 1e6)]
    upper_gamma = lambda a, x: mpmath.gammainc(a, x, mpmath.inf, regularized=True)
    return {
        "gamma": [[a, x, float(1 - upper_gamma(a, x)), float(upper_gamma(a, x))] for a, x in gamma_cases[:5]]
        + [[a, x, scipy.special.gammainc(a, x), scipy.special.gammaincc(a, x)] for a, x in gamma_cases[5:]],
        "beta": [[x, a, b, scipy.special.betainc(a, b, x)] for x, a, b in beta_cases],
        "besselK": [[nu, x, float(mpmath.log(mpmath.besselk(nu, x)) + x)] for nu, x in bessel_cases],
        "besselI0": [[x, float(mpmath.log(mpmath.besseli(0, x)) - x)] for x in (0.1, 21.9, 22.1, 5000)],
        "studentTQuantile": [[p, nu, stats.t.ppf(p, nu)] for p in (1e-6, 0.01, 0.4, 0.975) for nu in (1.1, 4, 200)],
    }


with open("node_modules/vega-datasets/data/sp500-2000.csv") as file:
    closes = np.array([float(row["close"]) for row in csv.DictReader(file)])[:2501]
returns = closes[1:] / closes[:-1] - 1
families = sorted(set(SCIPY_NAMES) | set(SHAPES))

reference = {
    "source": f"scripts/reference/distributions.py, SciPy {scipy.__version__}, mpmath {mpmath.__version__}",
    "special": special_functions(),
    "members": [member(family, shapes) for family in families for shapes in SHAPES.get(family, [[]])],
    "sp500": {
        "observations": len(returns),
        "skewness": stats.skew(returns),
        "kurtosis": stats.kurtosis(returns, fisher=False),
        "jarqueBera": stats.jarque_bera(returns).statistic,
        "adf": dickey_fuller(returns),
        "adfOfLogPrices": dickey_fuller(np.log(closes)),
        "studentT": {"nu": 3, "scale": 0.0085} | goodness(returns, stats.t(3, scale=0.0085)),
        "logLikelihoods": {family: fitted_log_likelihood(family, returns) for family in SCIPY_NAMES if family not in NOT_FITTED},
    },
}
with open("test/fixtures/reference/distributions.json", "w") as file:
    json.dump(reference, file, indent=1)
    file.write("\n")
