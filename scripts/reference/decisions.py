"""Writes test/fixtures/reference/decisions.json with NumPy and SciPy. Run it from the project's root.

The assets are those of test/unit/decisions/books.ts: overlapping stretches of real S&P 500 returns.
The ES programme is Rockafellar and Uryasev's primal, where the engine solves its dual.
"""
import csv
import json

import numpy as np
from scipy import optimize, stats

DAYS, ASSETS, P = 300, 40, 0.025

with open('node_modules/vega-datasets/data/sp500-2000.csv') as file:
    closes = np.array([float(row['close']) for row in csv.DictReader(file)])
index = closes[1:] / closes[:-1] - 1
market = index[2000:2000 + DAYS]
returns = np.column_stack(
    [(0.2 + 0.15 * (i % 7)) * market + index[110 * i:110 * i + DAYS] for i in range(ASSETS)])
means = returns.mean(axis=0)


def least_shortfall(columns, fixed, bounds, extra_rows=(), extra_limits=(), budget=False):
    """Minimises the ES of fixed + columns·w over w, the quantile and the excess losses."""
    count = columns.shape[1]
    cost = np.r_[np.zeros(count), 1, np.full(DAYS, 1 / (DAYS * P))]
    rows = [np.c_[-columns, -np.ones(DAYS), -np.eye(DAYS)]]
    rows += [np.r_[row, np.zeros(DAYS + 1)][None] for row in extra_rows]
    equal = dict(A_eq=np.r_[np.ones(count), np.zeros(DAYS + 1)][None], b_eq=[1]) if budget else {}
    result = optimize.linprog(cost, A_ub=np.vstack(rows), b_ub=np.r_[fixed, extra_limits], **equal,
                              bounds=bounds + [(None, None)] + [(0, None)] * DAYS, method='highs-ipm')
    assert result.success
    return result.x[:count], result.fun


def minimum_es(target):
    return least_shortfall(100 * returns, np.zeros(DAYS), [(0, None)] * ASSETS,
                           [-1e4 * means], [-1e4 * target], budget=True)[0]


def minimum_variance(target):
    covariance = 1e4 * np.cov(returns.T)
    result = optimize.minimize(
        lambda w: w @ covariance @ w, np.full(ASSETS, 1 / ASSETS), jac=lambda w: 2 * covariance @ w,
        bounds=[(0, 1)] * ASSETS, method='SLSQP', options={'ftol': 1e-11, 'maxiter': 1000},
        constraints=[{'type': 'eq', 'fun': lambda w: w.sum() - 1, 'jac': lambda w: np.ones(ASSETS)},
                     {'type': 'ineq', 'fun': lambda w: 1e3 * (means @ w - target), 'jac': lambda w: 1e3 * means}])
    assert result.success
    return result.x


def shortfall(pnl):
    weights = np.clip(DAYS * P - np.arange(DAYS), 0, 1)
    return -weights @ np.sort(pnl) / (DAYS * P)


def frontier(solve, risk):
    targets = np.linspace(means @ solve(means.min()), means.max(), 11)
    mixes = [solve(target) for target in targets[:-1]] + [np.eye(ASSETS)[means.argmax()]]
    return [{'mean': means @ mix, 'risk': risk(returns @ mix)} for mix in mixes]


exposures = np.array([400.0, 300, -250, 200, 150, -100])
held = returns[:, :len(exposures)]
positions = held * exposures
book = positions.sum(axis=1)

quantile = np.sort(book)[int(np.ceil(DAYS * P)) - 1]
bandwidth = 0.9 * min(book.std(ddof=1), stats.iqr(book) / 1.34) * DAYS ** -0.2


def kernel_shares(weights):
    return (weights @ positions / (weights @ book)).tolist()


def normal_components(multiple):
    covariances = np.cov(positions.T).sum(axis=1)
    return (multiple * covariances / book.std(ddof=1) - positions.mean(axis=0)).tolist()


def best_normal_trade(column):
    def value_at_risk(trade):
        pnl = book + trade * column
        return stats.norm.isf(P) * pnl.std(ddof=1) - pnl.mean()
    return optimize.minimize_scalar(value_at_risk, bounds=(-1400, 1400), method='bounded', options={'xatol': 1e-9}).fun


drivers = np.c_[np.ones(DAYS), held[:, 0], held[:, 1]]
slopes = np.linalg.lstsq(drivers, held, rcond=None)[0][1:]
worst = np.argsort(book)[:DAYS // 10]

reference = {
    'exposures': exposures.tolist(),
    'frontier': {'variance': frontier(minimum_variance, lambda pnl: pnl.std(ddof=1)),
                 'es': frontier(minimum_es, shortfall)},
    'normal': {'var': normal_components(stats.norm.isf(P)),
               'es': normal_components(stats.norm.pdf(stats.norm.isf(P)) / P)},
    'historicalEs': (-np.clip(DAYS * P - np.arange(DAYS), 0, 1) @ positions[np.argsort(book)] / (DAYS * P)).tolist(),
    'kernelShares': {'var': kernel_shares(stats.norm.pdf(quantile, book, bandwidth)),
                     'es': kernel_shares(stats.norm.cdf(quantile, book, bandwidth))},
    'afterBestTrade': {
        'normalVar': [best_normal_trade(column) for column in held.T],
        'historicalEs': [least_shortfall(column[:, None], book, [(-1400, 1400)])[1] for column in held.T]},
    'carriedMoves': (np.array([-0.2, 0.05]) @ slopes).tolist(),
    'correlations': {'allDays': np.corrcoef(positions.T).tolist(),
                     'worstDays': np.corrcoef(positions[worst].T).tolist()},
}
with open('test/fixtures/reference/decisions.json', 'w') as file:
    json.dump(reference, file)
