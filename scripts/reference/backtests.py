"""Writes test/fixtures/reference/backtests.json: every backtest statistic, by NumPy and SciPy.

The forecasts are RiskMetrics on the S&P 500 closes of vega-datasets. Each test is written in its textbook
form, with a dense regression and general-purpose optimisers, so as to share no shortcut with the engine.
Run from the project's root: python3 scripts/reference/backtests.py
"""

import json

import numpy as np
import scipy
from scipy import optimize, special, stats

closes = np.loadtxt("node_modules/vega-datasets/data/sp500-2000.csv", delimiter=",", skiprows=1, usecols=4)
returns = closes[1:] / closes[:-1] - 1


def volatility(decay):
    variance = [1e-4]
    for value in returns[:-1]:
        variance.append(decay * variance[-1] + (1 - decay) * value**2)
    return np.sqrt(variance)


def bernoulli(hits, total, rate):
    return special.xlogy(hits, rate) + special.xlogy(total - hits, 1 - rate)


def coverage(hits, total, p):
    return 2 * (bernoulli(hits, total, hits / total) - bernoulli(hits, total, p))


def maximum(function, start):
    options = {"xatol": 1e-10, "fatol": 1e-12, "maxiter": 10000}
    return -optimize.minimize(lambda x: -function(x), start, method="Nelder-Mead", options=options).fun


def independence(hit):
    before, after = hit[:-1], hit[1:]
    free = sum(bernoulli(part.sum(), len(part), part.mean()) for part in (after[before], after[~before]))
    return 2 * (free - bernoulli(after.sum(), len(after), after.mean()))


def duration(hit):
    days = np.flatnonzero(hit) + 1
    whole = np.diff(days)
    censored = [days[0]] * int(not hit[0]) + [len(hit) - days[-1]] * int(not hit[-1])

    def likelihood(log_scale, log_shape):
        law = stats.weibull_min(np.exp(log_shape), scale=np.exp(log_scale))
        return law.logpdf(whole).sum() + law.logsf(censored).sum()

    return 2 * (maximum(lambda x: likelihood(*x), [3, 0]) - maximum(lambda x: likelihood(x[0], 0), [3]))


def dynamic_quantile(hit, var, p):
    demeaned = hit - p
    lags = [demeaned[4 - lag : -lag] for lag in range(1, 5)]
    design = np.column_stack([np.ones(len(hit) - 4), *lags, var[4:]])
    fitted = design @ np.linalg.lstsq(design, demeaned[4:], rcond=None)[0]
    return fitted @ fitted / (p * (1 - p))


def berkowitz(scores, p):
    cut = stats.norm.ppf(p)

    def likelihood(x):
        law = stats.norm(x[0], np.exp(x[1]))
        return law.logpdf(scores[scores < cut]).sum() + (scores >= cut).sum() * law.logsf(cut)

    return 2 * (maximum(likelihood, [0, 0]) - likelihood([0, 0]))


def pinball(pnl, var, p):
    return (p - (pnl < -var)) * (pnl + var)


def diebold_mariano(differences):
    n = len(differences)
    lags = int(np.cbrt(n) + 1e-9)
    centred = differences - differences.mean()
    kernel = np.maximum(0, 1 - np.abs(np.subtract.outer(np.arange(n), np.arange(n))) / (lags + 1))
    return differences.mean() / np.sqrt(centred @ kernel @ centred / n**2)


def case(start, end, confidence):
    p = round(1 - confidence, 12)
    pnl, sigma = returns[start:end], volatility(0.94)[start:end]
    z = stats.norm.ppf(p)
    var, es = -z * sigma, sigma * stats.norm.pdf(z) / p
    hit = pnl < -var
    n, count = len(pnl), int(hit.sum())
    waits = np.diff(np.flatnonzero(hit) + 1, prepend=0)
    pit = stats.norm.cdf(pnl / sigma)
    chi_squared = {
        "kupiec": (coverage(count, n, p), 1),
        "independence": (independence(hit), 1),
        "conditionalCoverage": (coverage(count, n, p) + independence(hit), 2),
        "timeUntilFirstFailure": (coverage(1, waits[0], p), 1),
        "timeBetweenFailures": (coverage(count, n, p) + coverage(1, waits, p).sum(), count + 1),
        "duration": (duration(hit), 1),
        "dynamicQuantile": (dynamic_quantile(hit, var, p), 6),
    }
    accepted = [k for k in range(min(n, 4 * count + 20)) if stats.binomtest(k, n, p).pvalue >= 0.05]
    rival = -z * volatility(0.99)[start:end]
    return {
        "start": start,
        "end": end,
        "confidence": confidence,
        "exceptions": count,
        "statistics": {
            **{key: value for key, (value, _) in chi_squared.items()},
            "binomial": (count - n * p) / np.sqrt(n * p * (1 - p)),
            "acerbiSzekelyZ1": (pnl / es)[hit].mean() + 1,
            "acerbiSzekelyZ2": (pnl * hit / (n * p * es)).sum() + 1,
            "mcNeilFrey": stats.ttest_1samp(((-pnl - es) / sigma)[hit], 0).statistic,
            "duEscanciano": np.sqrt(n) * (((p - pit) * (pit <= p) / p).mean() - p / 2) / np.sqrt(p * (1 / 3 - p / 4)),
            "berkowitz": berkowitz(pnl / sigma, p),
        },
        "pValues": {key: stats.chi2.sf(*value) for key, value in chi_squared.items()},
        "exactPValue": stats.binomtest(count, n, p).pvalue,
        "interval": [accepted[0], accepted[-1]],
        "quantileLoss": pinball(pnl, var, p).mean(),
        "fisslerZiegelLoss": (-hit.astype(float) * (-var - pnl) / (p * -es) + var / es + np.log(es) - 1).mean(),
        "dieboldMariano": diebold_mariano(pinball(pnl, var, p) - pinball(pnl, rival, p)),
    }


cases = [case(100, 5000, 0.99), case(100, 5000, 0.95), case(750, 1750, 0.975), case(1750, 2000, 0.99)]
with open("test/fixtures/reference/backtests.json", "w") as file:
    json.dump({"scipy": scipy.__version__, "cases": cases}, file, indent=1)
