"""Writes test/fixtures/reference/instruments.json with QuantLib. Run it from the project's root.

The curves and contracts are invented. Time is Actual/365 from the valuation date, with no holidays.
"""
import itertools
import json

import QuantLib as ql

TODAY = ql.Date(15, 3, 2024)
ql.Settings.instance().evaluationDate = TODAY
TIME, CALENDAR = ql.Actual365Fixed(), ql.NullCalendar()
# Whole years of 365 days, so that each pillar falls on a date. The last lies beyond every flow.
YEARS = [1, 2, 3, 5, 7, 10, 20, 30]
CURVES = {'positive': [5.0, 4.6, 4.4, 4.2, 4.2, 4.25, 4.5, 4.3], 'negative': [-0.7, -0.65, -0.6, -0.45, -0.3, 0, 0.3, 0.2]}
DAY_COUNTS = {'30/360': ql.Thirty360(ql.Thirty360.BondBasis), '30e/360': ql.Thirty360(ql.Thirty360.European),
              'act/360': ql.Actual360(), 'act/365': ql.Actual365Fixed()}


def curve(percents, shift=0.0):
    dates = [TODAY] + [TODAY + 365 * years for years in YEARS]
    rates = [rate / 100 + shift for rate in [percents[0]] + percents]
    return ql.ZeroCurve(dates, rates, TIME, CALENDAR, ql.Linear(), ql.Continuous)


def schedule(maturity, frequency, start=TODAY - 800):
    return ql.Schedule(start, maturity, ql.Period(12 // frequency, ql.Months), CALENDAR, ql.Unadjusted,
                       ql.Unadjusted, ql.DateGeneration.Backward, True)


def fixed_bond(coupon, dates):
    return ql.FixedRateBond(0, 100, dates, [coupon / 100], ql.ActualActual(ql.ActualActual.ISMA, dates), ql.Unadjusted)


def present(flows, zeros, spread=0.0):
    return ql.CashFlows.npv(flows, ql.YieldTermStructureHandle(ql.ZeroSpreadedTermStructure(
        ql.YieldTermStructureHandle(zeros), ql.QuoteHandle(ql.SimpleQuote(spread)))), False, TODAY, TODAY)


def bond_case(name, coupon, maturity, frequency, price):
    dates = schedule(ql.DateParser.parseISO(maturity), frequency)
    bond = fixed_bond(coupon, dates)
    spread = ql.BondFunctions.zSpread(bond, price, curve(CURVES[name]), TIME, ql.Continuous, ql.Annual, TODAY, 1e-13)
    dirty = lambda shift: present(bond.cashflows(), curve(CURVES[name], shift), spread)
    return {
        'curve': name, 'terms': {'coupon': coupon, 'maturity': maturity, 'frequency': frequency}, 'price': price,
        'spread': spread, 'accrued': bond.accruedAmount(TODAY), 'dirty': dirty(0), 'dirtyUp200bp': dirty(0.02),
        'dv01': (dirty(-1e-4) - dirty(1e-4)) / 2,
        'yield': bond.bondYield(price, bond.dayCounter(), ql.Compounded, frequency, TODAY, 1e-13),
        'accruedBy': {key: ql.FixedRateBond(0, 100, dates, [coupon / 100], count, ql.Unadjusted).accruedAmount(TODAY)
                      for key, count in DAY_COUNTS.items()}}


def swap_case(name, coupon, start, maturity, frequency):
    """Both legs in full: the floating one is forecast from the curve."""
    first, last = map(ql.DateParser.parseISO, (start, maturity))

    def value(shift):
        zeros = ql.YieldTermStructureHandle(curve(CURVES[name], shift))
        index = ql.IborIndex('Invented', ql.Period(3, ql.Months), 0, ql.USDCurrency(), CALENDAR, ql.Unadjusted, False, ql.Actual360(), zeros)
        dates = schedule(last, frequency, first)
        swap = ql.VanillaSwap(ql.Swap.Receiver, 100, dates, coupon / 100, ql.ActualActual(ql.ActualActual.ISMA, dates),
                              schedule(last, 4, first), index, 0, ql.Actual360())
        swap.setPricingEngine(ql.DiscountingSwapEngine(zeros))
        return swap.NPV()
    return {'curve': name, 'terms': {'coupon': coupon, 'start': start, 'maturity': maturity, 'frequency': frequency},
            'value': value(0), 'valueUp200bp': value(0.02)}


def floater_case(name, margin, maturity):
    """On a reset date. Actual/Actual makes each period a quarter of a year."""
    zeros = curve(CURVES[name])
    dates = schedule(ql.DateParser.parseISO(maturity), 4, TODAY)
    count = ql.ActualActual(ql.ActualActual.ISMA)
    index = ql.IborIndex('Invented', ql.Period(3, ql.Months), 0, ql.USDCurrency(), CALENDAR, ql.Unadjusted, False, count, ql.YieldTermStructureHandle(zeros))
    note = ql.FloatingRateBond(0, 100, dates, index, count, ql.Unadjusted, 0, [1], [margin / 100])
    spread = ql.BondFunctions.zSpread(note, 99.2, zeros, TIME, ql.Continuous, ql.Annual, TODAY, 1e-13)
    return {'curve': name, 'price': 99.2, 'spread': spread,
            'terms': {'coupon': 4 * note.cashflows()[0].amount(), 'margin': margin, 'maturity': maturity, 'frequency': 4}}


def option_case(sign, spot, days, volatility, rates):
    rate, earned = rates
    flat = lambda level: ql.YieldTermStructureHandle(ql.FlatForward(TODAY, level, TIME))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), flat(earned), flat(rate),
                                           ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, CALENDAR, volatility, TIME)))
    payoff = ql.PlainVanillaPayoff(sign, 100)
    european = ql.VanillaOption(payoff, ql.EuropeanExercise(TODAY + days))
    european.setPricingEngine(ql.AnalyticEuropeanEngine(process))
    american = ql.VanillaOption(payoff, ql.AmericanExercise(TODAY, TODAY + days))
    # The fixed point engine does not take two negative rates.
    american.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, 3000, 3000) if max(rates) < 0 else
                              ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.highPrecisionScheme()))
    figures = [european.NPV(), american.NPV(), spot * european.delta(), european.gamma() * spot ** 2 / 100, european.vega() / 100]
    return [sign, spot, days, volatility, rate, earned] + [float(f'{figure:.11g}') for figure in figures]


reference = {
    'quantLib': ql.__version__, 'today': TODAY.ISO(), 'years': YEARS, 'curves': CURVES,
    'bonds': [bond_case(*case) for case in [
        ('positive', 4.25, '2034-11-15', 2, 96.5), ('positive', 2.5, '2029-02-28', 2, 88), ('positive', 7, '2052-08-31', 2, 112),
        ('positive', 3, '2026-03-15', 2, 96.25), ('positive', 6, '2031-05-31', 4, 71), ('positive', 5, '2027-01-20', 12, 100),
        ('positive', 0, '2044-03-31', 2, 39), ('negative', 0.25, '2030-08-15', 1, 104.2), ('negative', 1.5, '2047-07-04', 1, 121)]],
    'swaps': [swap_case(*case) for case in [
        ('positive', 3.5, '2024-03-15', '2034-03-15', 2), ('positive', 4.5, '2026-06-15', '2046-06-15', 1),
        ('negative', -0.2, '2024-03-15', '2029-03-15', 1)]],
    'floaters': [floater_case('positive', 0.8, '2029-03-15'), floater_case('negative', 1.25, '2027-03-15')],
    'optionColumns': ['sign', 'spot', 'days', 'volatility', 'rate', 'yield', 'european', 'american', 'delta', 'gamma', 'vega'],
    'options': [option_case(*case) for case in itertools.product(
        [1, -1], [40, 85, 100, 125], [7, 120, 730], [0.1, 0.35, 1.2],
        [(0.05, 0), (0.02, 0.06), (0.04, 0.04), (0.002, 0.015), (0.12, 0.01), (-0.005, 0), (-0.004, -0.01)])],
}
with open('test/fixtures/reference/instruments.json', 'w') as file:
    json.dump(reference, file, separators=(',', ':'))
