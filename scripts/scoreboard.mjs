// Scores methods on every price series of the files, through the built command line:
//   node scripts/scoreboard.mjs FILE... [options of tailmark backtest]
// By default at 99%, on a window of 1,000 days, refitted every 20.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fail, root } from './lib/run.mjs';

const TESTS = ['kupiec', 'conditionalCoverage', 'dynamicQuantile'];
const DAILY_REFITTED = 'normal,historical,ewma+historical';
const given = process.argv.slice(2);
if (given.length === 0) fail('name at least one file of prices.');

/** The command line takes the last value of a flag, but adds up the values of a list. */
const unlessGiven = (flag, value) => (given.includes(flag) ? [] : [flag, value]);
const setup = ['--each-series', '--json', ...unlessGiven('--window', '1000')];

function backtest(args) {
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(root, 'out/cli/tailmark.js'), 'backtest', ...args, ...setup],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  if (status !== 0) fail('the backtest did not run. Is the command line built (npm run build:cli)?');
  return JSON.parse(stdout).results.filter(({ observations }) => observations > 0);
}

const withoutMethods = given.filter((arg, at) => arg !== '--methods' && given[at - 1] !== '--methods');
const baselines = backtest([...withoutMethods, '--methods', DAILY_REFITTED, '--refit', '1']);
const contenders = backtest(['--refit', '20', ...given, ...unlessGiven('--methods', 'gjr+historical,auto')]);

const caseOf = ({ series, window, confidence }) => JSON.stringify([series, window, confidence]);
const normalLoss = new Map(
  baselines
    .filter(({ method }) => method === 'normal')
    .map((result) => [caseOf(result), result.quantileLoss]),
);

/** A method that misses days neither passes nor has a loss to compare. */
function scoreRow(results) {
  const complete = results.filter(({ missingDays }) => missingDays === 0);
  const passing = (keys) =>
    complete.filter(({ tests }) => keys.every((key) => tests[key].pValue >= 0.05)).length;
  const ratios = complete.map((result) => result.quantileLoss / normalLoss.get(caseOf(result)));
  const meanRatio = ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length;
  const [{ method, refit }] = results;
  const lossText = complete.length === results.length ? meanRatio.toFixed(4) : 'days are missing';
  return [
    `\`${method}\``,
    refit,
    `${passing(TESTS)} of ${results.length}`,
    ...TESTS.map((key) => passing([key])),
    lossText,
  ];
}

const byMethod = (results) =>
  [...new Set(results.map(({ method }) => method))].map((id) =>
    results.filter(({ method }) => method === id),
  );
const header = [
  'Method',
  'Refit',
  'Pass all three',
  'Kupiec',
  'Conditional coverage',
  'Dynamic quantile',
  'Loss over normal',
];
const rows = [header, header.map(() => '---'), ...[baselines, contenders].flatMap(byMethod).map(scoreRow)];
console.log(rows.map((row) => `| ${row.join(' | ')} |`).join('\n'));
