import { expect, test } from 'vitest';
import { omitRepeatedSources, restoreSources } from '../../../src-main/jobs/book-once.ts';

test('a thread gets every task with its own book, though a book that it holds is not sent again', () => {
  const [first, second] = ['first', 'second'].map((revision) => ({ revision, book: { name: revision } }));
  const requests = [first, first, null, first, second, second, first].map((source, task) => ({
    name: 'any',
    input: source ? { source, task } : { task },
  }));

  const sent = requests.map(omitRepeatedSources()).map((request) => structuredClone(request));
  expect(sent.filter(({ input }) => input.source).map(({ input }) => input.task)).toEqual([0, 4, 6]);
  expect(sent.map(restoreSources())).toEqual(requests);
});
