import { ewma } from '../volatility/ewma.ts';
import { garch, garchT, gjrT } from '../volatility/garch.ts';
import { volatilityModel } from './filtered-model.ts';
import { infoOf, type Model } from './model.ts';

/** Filters that are a whole method, with the innovations that they assume themselves. */
export const VOLATILITY_MODELS: readonly Model[] = [
  {
    ...volatilityModel(
      {
        id: 'riskmetrics',
        label: 'RiskMetrics (EWMA normal)',
        kind: 'volatility',
        assumes: 'P&L follows a bell curve around zero, with a volatility that tracks the last few weeks.',
        misleads:
          'Shocks are fatter-tailed than a bell curve even after allowing for volatility, so it is exceeded too often at 99%, above all when a calm ends.',
        options: ewma.options,
      },
      ewma,
    ),
    traits: { euler: 'ewma-covariance' },
  },
  volatilityModel(
    {
      ...infoOf(garch),
      id: 'garch-normal',
      label: 'GARCH, normal',
      assumes: `${garch.assumes} Shocks follow a bell curve.`,
      misleads: `Real shocks are fatter-tailed, so it understates VaR at 99% and above. ${garch.misleads}`,
    },
    garch,
  ),
  volatilityModel(infoOf(garchT), garchT),
  volatilityModel(infoOf(gjrT), gjrT),
];
