import type { Problem, TestKey, TestResult, Zone } from './backtest.ts';

export const TEST_WORDS: Record<TestKey, { label: string; inSentence: string; question: string }> = {
  binomial: {
    label: 'Binomial',
    inSentence: 'binomial',
    question: 'Is the number of exceptions within chance of the number expected?',
  },
  kupiec: {
    label: 'Kupiec',
    inSentence: 'Kupiec',
    question: 'Do exceptions come as often as the confidence level promises?',
  },
  independence: {
    label: 'Independence',
    inSentence: 'independence',
    question: 'Is an exception no likelier on the day after another?',
  },
  conditionalCoverage: {
    label: 'Conditional coverage',
    inSentence: 'conditional coverage',
    question: 'Are the exceptions both right in number and independent?',
  },
  timeUntilFirstFailure: {
    label: 'Time until first failure',
    inSentence: 'time until first failure',
    question: 'Did the first exception come neither too soon nor too late?',
  },
  timeBetweenFailures: {
    label: 'Time between failures',
    inSentence: 'time between failures',
    question: 'Are the number of exceptions and every gap between them plausible?',
  },
  duration: {
    label: 'Duration',
    inSentence: 'duration',
    question: 'Is an exception as likely however long ago the last one was?',
  },
  dynamicQuantile: {
    label: 'Dynamic quantile',
    inSentence: 'dynamic quantile',
    question: 'Are exceptions unforeseeable from the last four days and the VaR?',
  },
  acerbiSzekelyZ1: {
    label: 'Acerbi-Székely Z1',
    inSentence: 'Acerbi-Székely Z1',
    question: 'Are the exceptions on average no larger than the ES?',
  },
  acerbiSzekelyZ2: {
    label: 'Acerbi-Székely Z2',
    inSentence: 'Acerbi-Székely Z2',
    question: 'Does the ES cover the number and size of the exceptions together?',
  },
  mcNeilFrey: {
    label: 'McNeil-Frey',
    inSentence: 'McNeil-Frey',
    question: 'Is any overshoot of the ES small beside the exceptions’ own scatter?',
  },
  duEscanciano: {
    label: 'Du-Escanciano',
    inSentence: 'Du-Escanciano',
    question: 'Do losses reach as far into the forecast tail as they should?',
  },
  berkowitz: {
    label: 'Berkowitz',
    inSentence: 'Berkowitz',
    question: 'Does the whole tail beyond the VaR have the forecast shape?',
  },
};

/** `doubt` is the summary where the evidence is borderline. */
export const PROBLEM_WORDS: Record<Problem, { summary: string; doubt: string; sentence: string }> = {
  'too-many': {
    summary: 'Too many exceptions',
    doubt: 'Perhaps too many exceptions',
    sentence: 'There are too many exceptions: the VaR understates the risk.',
  },
  'too-cautious': {
    summary: 'Too cautious',
    doubt: 'Perhaps too cautious',
    sentence: 'It is too cautious: the VaR overstates the risk, and ties up capital and limits.',
  },
  clustered: {
    summary: 'Exceptions come in clusters',
    doubt: 'Exceptions may cluster',
    sentence: 'Exceptions come in clusters: the VaR is slow to react when markets turn.',
  },
  predictable: {
    summary: 'Exceptions are predictable',
    doubt: 'Exceptions may be predictable',
    sentence: 'Exceptions can be foreseen from the level of the VaR: it does not move in step with the risk.',
  },
  'es-too-low': {
    summary: 'ES is too low',
    doubt: 'ES may be too low',
    sentence: 'The ES is too low: losses beyond the VaR add up to more than it says.',
  },
};

export const ZONE_WORDS: Record<Zone, string> = { green: 'Green', amber: 'Amber', red: 'Red' };

export const OUTCOME_WORDS: Record<TestResult['outcome'], string> = {
  pass: 'Passes',
  reject: 'Fails',
  inconclusive: 'Inconclusive',
};

export const HYPOTHETICAL_NOTE =
  'This is a hypothetical backtest: today’s exposures are held constant and revalued on each past day, so it is not the P&L that the portfolio actually made. It tests one-day forecasts, whatever the horizon setting.';

export const BACKTEST_TERMS = {
  exception: 'A day on which the loss was larger than the VaR forecast the evening before.',
  expected:
    'The exceptions that a right model has on average: the days tested times one less the confidence level.',
  verdict: 'From the Kupiec, conditional coverage and dynamic quantile tests at 5%, and two tests of the ES.',
  zone: 'Green while a right model would have more exceptions over 5% of the time, red where it would under 0.01% of the time, amber between. It does not notice a VaR that is too high.',
  basel:
    'The supervisors’ traffic light for the last 250 days at 99%: green up to 4 exceptions, amber from 5 to 9, red from 10.',
  quantileLoss:
    'Charges a little for each day’s unused VaR and a lot for each exception, so that the true VaR scores best. Lower is better.',
  fisslerZiegelLoss:
    'Scores VaR and ES together. Lower is better; only differences between methods mean anything.',
  confidenceSet: 'The methods whose quantile loss cannot be told from the best, at 90% confidence.',
  dieboldMariano:
    'The p-value of the test that this method and the recommended one have the same quantile loss.',
  pValue:
    'How often a right model would do as badly. Under 0.05 the test fails, unless the finite-sample p-value disagrees.',
  finiteSamplePValue:
    'The p-value for exactly this many days, computed or simulated, where the usual one is an approximation.',
  refit:
    'Parameters are estimated every so many days. In between, volatility keeps updating and other forecasts stand.',
};
