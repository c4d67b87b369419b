import type { labApi } from '#shared/api/lab.ts';
import {
  SHORTLIST,
  type BootstrapResult,
  type LabRun,
  type LabSplit,
  type SeriesResult,
} from '#shared/domain/lab.ts';
import {
  bootstrapDistributions,
  fitDistributions,
  fitSideBySide,
  labSample,
  splitDistributions,
} from '../analysis/lab.ts';
import { run } from '../analysis/work.ts';
import { LAB_CHOICE } from '../store/lab-documents.ts';
import type { Store } from '../store/store.ts';
import type { Handlers } from './context.ts';
import { portfolioInputs, savedAnalysis } from './saved-analysis.ts';

function labInputs(store: Store, portfolioId: number) {
  const { source, settings } = portfolioInputs(store, portfolioId);
  const { series, range } = store.documents.get(portfolioId, LAB_CHOICE);
  return { source, settings, request: { series, window: range === 'window' ? settings.window : null } };
}

/** The methods chosen for the comparison are not among these, so sending families there makes nothing stale. */
function fitInputs(store: Store, portfolioId: number) {
  const { settings, request } = labInputs(store, portfolioId);
  const { from, asOf, returns, confidences, seed, options } = settings;
  return { ...request, from, asOf, returns, confidences, seed, fit: options.fit, mean: options.mean };
}

/** A stored analysis that is quick enough to be computed again as soon as it is stale. */
function refreshed<T>(name: string, inputs: (store: Store, portfolioId: number) => unknown = fitInputs) {
  const saved = savedAnalysis<T>(name, inputs);
  const current = (store: Store, portfolioId: number) => {
    const last = saved.load(store, portfolioId);
    return last && !last.stale ? last.value : null;
  };
  const replace = async (store: Store, portfolioId: number, compute: () => Promise<T>) =>
    (await saved.compute(store, portfolioId, compute)).value;
  return {
    current,
    replace,
    get: (store: Store, portfolioId: number, compute: () => Promise<T>) =>
      current(store, portfolioId) ?? replace(store, portfolioId, compute),
  };
}

const FITS = refreshed<LabRun>('lab-fits');
const SPLIT = refreshed<LabSplit>('lab-split');
const BOOTSTRAP = refreshed<BootstrapResult[]>('lab-bootstrap');
const sideBySide = (families: string) =>
  refreshed<SeriesResult[]>('lab-side-by-side', (store, id) => ({
    ...fitInputs(store, id),
    series: null,
    families,
  }));

export const labHandlers: Handlers<typeof labApi> = {
  async getLabSetup({ portfolioId }, context) {
    const { documents } = context.store;
    const instruments = await run(context, 'lab.instruments', portfolioInputs(context.store, portfolioId));
    const choice = documents.get(portfolioId, LAB_CHOICE);
    if (choice.series !== null && !instruments.some(({ series }) => series === choice.series)) {
      documents.set(portfolioId, LAB_CHOICE, { ...choice, series: null });
    }
    return { choice: documents.get(portfolioId, LAB_CHOICE), instruments };
  },
  setLabChoice: ({ portfolioId, choice }, { store }) => store.documents.set(portfolioId, LAB_CHOICE, choice),
  fitDistributions({ portfolioId }, context) {
    const { source, settings, request } = labInputs(context.store, portfolioId);
    return FITS.get(context.store, portfolioId, () =>
      fitDistributions(context, source, settings, request, context.partial),
    );
  },
  splitDistributions({ portfolioId }, context) {
    const { source, settings, request } = labInputs(context.store, portfolioId);
    return SPLIT.get(context.store, portfolioId, async () =>
      splitDistributions(context, await labSample(context, source, settings, request), settings),
    );
  },
  bootstrapDistributions({ portfolioId, families: wanted }, context) {
    const { source, settings, request } = labInputs(context.store, portfolioId);
    const known = BOOTSTRAP.current(context.store, portfolioId) ?? [];
    const families = wanted.filter((id) => !known.some(({ family }) => family === id));
    if (families.length === 0) return known;
    return BOOTSTRAP.replace(context.store, portfolioId, async () => {
      const sample = await labSample(context, source, settings, request);
      return [
        ...known,
        ...(await bootstrapDistributions(context, sample, settings, { families }, context.partial)),
      ];
    });
  },
  fitSideBySide({ portfolioId, families }, context) {
    const { source, settings, request } = labInputs(context.store, portfolioId);
    return sideBySide(families).get(context.store, portfolioId, async () => {
      const instruments = await run(context, 'lab.instruments', { source, settings });
      const many = {
        ...request,
        series: instruments.map(({ series }) => series),
        families: families === 'all' ? null : SHORTLIST,
      };
      return fitSideBySide(context, source, settings, many, context.partial);
    });
  },
};
