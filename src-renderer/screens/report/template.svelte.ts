import type { ReportTemplate } from '#shared/domain/report-template.ts';
import { call } from '../../lib/api.ts';
import { attempt } from '../../lib/toasts.svelte.ts';

/** The preview waits for a pause in the typing. */
const PAUSE_MS = 250;

/** A portfolio's template, stored at every change so that closing the app loses nothing. */
export class TemplateEditor {
  value = $state.raw<ReportTemplate | null>(null);
  /** The value at the last pause. */
  settled = $state.raw<ReportTemplate | null>(null);
  readonly #portfolioId: number;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(portfolioId: number) {
    this.#portfolioId = portfolioId;
    void attempt(async () => (this.value = this.settled = await call('getReportTemplate', { portfolioId })));
  }

  change(change: Partial<ReportTemplate>): void {
    if (!this.value) return;
    const template = (this.value = { ...this.value, ...change });
    void attempt(() => call('setReportTemplate', { portfolioId: this.#portfolioId, template }));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.settled = template), PAUSE_MS);
  }
}
