"""Tailmark's families that SciPy also has, and how their parameters correspond."""

import math

from scipy import stats

SCIPY_NAMES = {
    "normal": "norm", "logistic": "logistic", "laplace": "laplace", "hyperbolic-secant": "hypsecant",
    "cauchy": "cauchy", "student-t": "t", "generalized-error": "gennorm", "johnson-su": "johnsonsu",
    "gumbel-min": "gumbel_l", "gumbel-max": "gumbel_r", "skew-normal": "skewnorm",
    "jones-faddy": "jf_skew_t", "noncentral-t": "nct", "asymmetric-laplace": "laplace_asymmetric",
    "normal-inverse-gaussian": "norminvgauss", "generalized-hyperbolic": "genhyperbolic",
    "stable": "levy_stable", "skew-logistic": "genlogistic", "exponentially-modified-normal": "exponnorm",
    "log-gamma": "loggamma", "beta": "beta", "johnson-sb": "johnsonsb", "power-function": "powerlaw",
    "triangular": "triang", "uniform": "uniform", "reciprocal": "loguniform", "burr": "burr12",
    "dagum": "burr", "erlang": "erlang", "exponential": "expon", "f": "f", "fatigue-life": "fatiguelife",
    "frechet": "invweibull", "gamma": "gamma", "generalized-gamma": "gengamma",
    "inverse-gaussian": "invgauss", "levy": "levy", "log-logistic": "fisk", "lognormal": "lognorm",
    "nakagami": "nakagami", "pareto": "pareto", "lomax": "lomax", "pearson-5": "invgamma",
    "pearson-6": "betaprime", "rayleigh": "rayleigh", "rice": "rice", "weibull": "weibull_min",
    "generalized-extreme-value": "genextreme", "generalized-pareto": "genpareto",
}

stats.levy_stable.parameterization = "S0"


def _hyperbolic(lam, zeta, skew):
    psi = lam + math.hypot(lam, zeta)
    delta = zeta / math.sqrt(psi)
    return stats.genhyperbolic(lam, delta * math.sqrt(psi + skew**2), delta * skew, scale=delta)


def _normal_inverse_gaussian(zeta, skew):
    member = _hyperbolic(-0.5, zeta, skew)
    return stats.norminvgauss(*member.args[1:], **member.kwds)


# Where the shapes differ from SciPy's, or the family is a special case of one of SciPy's.
_CONVERSIONS = {
    "johnson-su": lambda skew, delta: stats.johnsonsu(-delta * skew, delta),
    "johnson-sb": lambda skew, delta: stats.johnsonsb(delta * skew, delta),
    "asymmetric-laplace": lambda skew: stats.laplace_asymmetric(
        math.sqrt((1 - skew) / (1 + skew)), scale=math.sqrt(1 - skew**2)
    ),
    "normal-inverse-gaussian": _normal_inverse_gaussian,
    "hyperbolic": lambda zeta, skew: _hyperbolic(1, zeta, skew),
    "generalized-hyperbolic": _hyperbolic,
    "pert": lambda mode: stats.beta(1 + 4 * mode, 5 - 4 * mode),
    "reciprocal": lambda ratio: stats.loguniform(1, ratio),
    "inverse-gaussian": lambda variation: stats.invgauss(variation**2, scale=variation**-2),
    "generalized-extreme-value": lambda xi: stats.genextreme(-xi),
    "generalized-logistic": lambda xi: stats.fisk(1 / xi, loc=-1 / xi, scale=1 / xi),
}


def standard(family, shapes):
    """SciPy's frozen distribution for Tailmark's member with these shapes, location 0 and scale 1."""
    if family in _CONVERSIONS:
        return _CONVERSIONS[family](*shapes)
    return getattr(stats, SCIPY_NAMES[family])(*shapes)
