import type { z } from 'zod';

/** What a flag takes, as a sentence. Zod's own messages speak to programmers; a schema's own message stays. */
export function plainWording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'too_big':
      if (issue.origin === 'string') return `It takes at most ${issue.maximum} characters`;
      if (issue.origin !== 'number') return undefined;
      return `It must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    case 'too_small':
      if (issue.input === '') return 'It takes a value that is not empty';
      if (issue.origin !== 'number') return undefined;
      return `It must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'invalid_type':
      if (issue.expected === 'int') return 'It takes a whole number';
      return issue.expected === 'number' ? 'It takes a number' : undefined;
    case 'invalid_value':
      return `It takes one of ${issue.values.map(String).join(', ')}`;
    case 'invalid_format':
      return issue.format === 'date' ? 'It takes a date that exists, written as 2024-05-31' : undefined;
    default:
      return undefined;
  }
}
