import type { IsoDate } from '#shared/domain/dates.ts';
import { Refusal } from '#shared/domain/findings.ts';
import { NO_DECISIONS, type ImportPreview } from '#shared/domain/import-preview.ts';
import { openFindings, type Reading } from '#shared/domain/imported.ts';
import type { Vendor } from '#shared/domain/request.ts';
import { DEFAULT_SETTINGS } from '#shared/domain/settings.ts';
import type { ImportPlan } from '../../import/plan.ts';
import { readFiles } from '../../import/read-files.ts';
import type { StoreLocation } from '../../store/address.ts';
import { applyImport, remember, undoImport } from '../../store/import-changes.ts';
import { refuseIfCombined } from '../../store/links.ts';
import { changeStore, readStore } from '../../store/worker-access.ts';
import { loadFiles, releaseFiles } from '../import-files.ts';
import { keepPreviewed, prepare, takePreviewed, type ImportJob } from '../import-preparation.ts';
import { accountsOf, sharersOf, storeDrop, type Drop } from '../import-sharing.ts';
import { requestOf, writeRequest } from '../save-request.ts';
import type { TaskContext } from '../task.ts';

function dropOf(
  { decisions, today }: ImportJob,
  { imported }: Reading,
  plan: ImportPlan,
  target: ImportJob['target'],
): Drop {
  return { imported, plan, decisions, today, targetId: target?.address.portfolioId ?? null };
}

export async function preview(
  { orNew, ...job }: ImportJob & { orNew: boolean },
  context: TaskContext,
): Promise<ImportPreview> {
  const prepared = await prepare(job, orNew, context);
  keepPreviewed(job, prepared);
  const { reading, plan, target, fingerprint } = prepared;
  const reach = readStore(job.location, (store) => {
    if (!plan) return { accounts: { columns: [], splitBy: null, parts: [] }, sharers: [] };
    const drop = dropOf(job, reading, plan, target);
    const accounts = accountsOf(store, drop);
    return { accounts, sharers: sharersOf(store, drop, accounts) };
  });
  return {
    ...reach,
    fingerprint,
    portfolioId: target?.address.portfolioId ?? null,
    sheets: reading.sheets,
    problems: [...reading.problems, ...(plan?.problems ?? [])],
    warnings: [...reading.imported.warnings, ...(plan?.warnings ?? [])],
    outcome: plan && plan.problems.length === 0 ? plan.outcome : null,
  };
}

/** What the user has chosen to import in spite of. */
interface Waivers {
  despiteObstacles?: boolean;
  despiteDifferences?: boolean;
}

function requirePlan(reading: Reading, plan: ImportPlan | null, waivers: Waivers = {}): ImportPlan {
  const causes = plan
    ? [
        ...plan.problems,
        ...(waivers.despiteObstacles ? [] : plan.outcome.obstacles),
        ...(waivers.despiteDifferences ? [] : plan.outcome.differences),
      ]
    : openFindings(reading);
  if (!plan || causes.length > 0) throw new Refusal(causes);
  return plan;
}

/** Saves a request for what the book would still lack after this import. */
export async function request(
  { path, vendor, ...job }: ImportJob & { path: string; vendor: Vendor },
  context: TaskContext,
): Promise<void> {
  const { reading, plan } = await prepare(job, false, context);
  const { book } = requirePlan(reading, plan, { despiteObstacles: true, despiteDifferences: true });
  const window = job.decisions.window ?? job.target?.window ?? DEFAULT_SETTINGS.window;
  await writeRequest(requestOf([book], { vendor, window, to: job.today }), path);
}

function changedSincePreview(): Refusal {
  return new Refusal({
    code: 'preview-outdated',
    message: 'A file or the portfolio has changed since the preview, so nothing was stored.',
    remedy: 'Check the preview again, and then import.',
  });
}

interface Confirmation extends Waivers {
  fingerprint: string;
  name: string;
}

/** Stores what was previewed, in one transaction. Gives the portfolio's id. */
export async function confirm(job: ImportJob & Confirmation, context: TaskContext): Promise<number> {
  const {
    files,
    reading,
    plan: planned,
    target,
    fingerprint,
  } = (await takePreviewed(job)) ?? (await prepare(job, false, context));
  if (fingerprint !== job.fingerprint) throw changedSincePreview();
  const plan = requirePlan(reading, planned, job);
  releaseFiles();
  const corrected = new Set(job.decisions.corrections.map(({ file, sheet }) => `${file} ${sheet}`));
  // What to make of equal lots or conflicting prices is a fact about one month's figures, not about the layout.
  const corrections = reading.sheets
    .filter(({ file, sheet }) => corrected.has(`${file} ${sheet}`))
    .map(({ shape, correction }) => ({
      ...shape,
      correction: Object.fromEntries(
        Object.entries(correction).filter(
          ([key, value]) => key !== 'lots' && key !== 'conflicts' && value !== undefined,
        ),
      ),
    }));

  return changeStore(job.location, (store) => {
    if (target && store.bookAddress(target.address.portfolioId, null).revision !== target.address.revision)
      throw changedSincePreview();
    if (target) refuseIfCombined(store, target.address.portfolioId);
    const portfolioId = storeDrop(
      store,
      dropOf(job, reading, plan, target),
      job.name,
      files.map(({ name }) => name),
    );
    remember(store, corrections);
    return portfolioId;
  });
}

export function undo({
  location,
  portfolioId,
  importId,
}: {
  location: StoreLocation;
  portfolioId: number;
  importId: number;
}): void {
  changeStore(location, (store) => undoImport(store, portfolioId, importId));
}

/** Imports the sample workbook, then each earlier statement as a snapshot of its own. Gives the portfolio's id. */
export async function sample(
  {
    location,
    name,
    workbook,
    earlier,
    today,
  }: { location: StoreLocation; name: string; workbook: string; earlier: string[]; today: IsoDate },
  context: TaskContext,
): Promise<number> {
  const job: ImportJob = {
    location,
    sources: [{ path: workbook }],
    target: null,
    decisions: NO_DECISIONS,
    remembered: [],
    today,
  };
  const { files, reading, plan: planned } = await prepare(job, false, context);
  const plan = requirePlan(reading, planned);
  const statements = (await loadFiles(earlier.map((path) => ({ path })))).files;
  releaseFiles();
  const known = { series: plan.outcome.seriesIds, positions: [] };
  const snapshots = statements.map((file) => readFiles([file], { known }));

  return changeStore(location, (store) => {
    const { id } = store.portfolios.create({ name, base: plan.outcome.base, value: null, invented: true });
    applyImport(store, id, {
      ...plan,
      window: plan.outcome.window,
      files: [...files, ...statements].map((file) => file.name),
      createdPortfolio: true,
    });
    for (const { positions, positionsDate } of snapshots)
      store.snapshots.set(id, positionsDate ?? today, positions);
    return id;
  });
}
