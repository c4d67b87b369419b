"""Writes test/fixtures/portfolio/numpy.json: an invented book, and its value and scenario P&L by NumPy.

The P&L is found here as the difference of two valuations, not from the engine's formula of returns.
"""
import json
from pathlib import Path

import numpy as np

random = np.random.default_rng(7)
DAYS = np.arange("2024-01-01", "2024-02-20", dtype="datetime64[D]")
WEEKDAYS = np.is_busday(DAYS)


def series(start, volatility, open_days, first=0):
    levels = np.round(start * np.exp(np.cumsum(volatility * random.standard_t(4, DAYS.size))), 5)
    kept = open_days & (random.random(DAYS.size) > 0.08) & (np.arange(DAYS.size) >= first)
    return {str(day): float(level) for day, level in zip(DAYS[kept], levels[kept])}


EVERY_DAY = np.ones(DAYS.size, dtype=bool)
prices = {
    "SHARE": series(50, 0.02, WEEKDAYS),
    "PENCE": series(640, 0.02, WEEKDAYS),
    "BOND": series(97, 0.004, WEEKDAYS, first=8),
    "FUTURE": series(33000, 0.012, WEEKDAYS),
    "COIN": series(40000, 0.03, EVERY_DAY),
    "SUNDAY": series(120, 0.01, np.is_busday(DAYS, weekmask="1111001")),
}
rates = {
    "EURUSD": series(1.09, 0.004, WEEKDAYS),
    "GBPUSD": series(1.27, 0.005, EVERY_DAY),
    "USDJPY": series(146, 0.006, WEEKDAYS, first=2),
    "EURCHF": series(0.94, 0.003, WEEKDAYS),
}
FIELDS = ["id", "type", "currency", "amount", "multiplier"]
positions = [
    dict(zip(FIELDS, row))
    for row in [
        ("SHARE", "equity", "USD", 1000, None),
        ("PENCE", "equity", "GBp", -7000, None),
        ("BOND", "bond", "EUR", 250000, None),
        ("FUTURE", "future", "JPY", -2, 500),
        ("SUNDAY", "fund", "CHF", 300, None),
        ("GBP", "cash", "GBP", 20000, None),
        ("COIN", "commodity", "USD", 0.5, None),
    ]
]


def carried(observations, calendar):
    days = sorted(observations)
    return np.array([observations[days[at]] for at in np.searchsorted(days, calendar, side="right") - 1])


def expected(base, held, returns, start, end):
    """COIN and SUNDAY trade at weekends, but are under half of every book here, so only weekdays count."""
    book = [position for position in positions if position["id"] in held]
    own = [[day for day in prices[p["id"]] if start <= day <= end] for p in book if p["type"] != "cash"]
    calendar = sorted({day for days in own for day in days if day >= max(each[0] for each in own) and np.is_busday(day)})
    quoted = {pair: carried(observations, calendar) for pair, observations in rates.items()}
    dollars = {
        "USD": np.ones(len(calendar)),
        "EUR": quoted["EURUSD"],
        "GBP": quoted["GBPUSD"],
        "JPY": 1 / quoted["USDJPY"],
        "CHF": quoted["EURUSD"] / quoted["EURCHF"],
    }
    value, pnl = 0.0, np.zeros(len(calendar) - 1)
    for position in book:
        kind, currency = position["type"], position["currency"]
        price = np.ones(len(calendar)) if kind == "cash" else carried(prices[position["id"]], calendar)
        rate = dollars[currency.upper()] / dollars[base]
        units = position["amount"] * (position["multiplier"] or 1) * (0.01 if kind == "bond" or currency == "GBp" else 1)
        exposure = units * price[-1] * rate[-1]
        new_price, new_rate = price[-1] * price[1:] / price[:-1], rate[-1] * rate[1:] / rate[:-1]
        change = units * (new_price - price[-1]) * new_rate if kind == "future" else units * new_price * new_rate - exposure
        pnl += exposure * np.log(1 + change / exposure) if returns == "log" else change
        value += 0 if kind == "future" else exposure
    settings = {"returns": returns, "from": start, "asOf": end}
    return {"base": base, "held": held, "settings": settings, "value": value, "days": calendar[1:], "pnl": pnl.tolist()}


ALL = [position["id"] for position in positions]
cases = [
    expected("USD", ALL, "simple", "2024-01-01", "2024-02-19"),
    expected("EUR", ALL[:-1], "simple", "2024-01-01", "2024-02-17"),
    expected("JPY", ALL, "log", "2024-01-13", "2024-02-11"),
    expected("CHF", ["SHARE", "FUTURE", "GBP"], "log", "2024-01-06", "2024-02-18"),
    expected("GBP", ["PENCE", "BOND"], "simple", "2024-01-01", "2024-02-04"),
]
target = Path(__file__).parents[2] / "test/fixtures/portfolio/numpy.json"
target.write_text(json.dumps({"prices": prices, "rates": rates, "positions": positions, "cases": cases}) + "\n")
