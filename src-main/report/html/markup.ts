import { escapeHtml } from '#shared/html.ts';
import { cleanText } from '../text.ts';

/** HTML that is safe to emit. A string becomes part of it only by being escaped, or through `trusted`. */
export interface Markup {
  readonly html: string;
}

type Part = Markup | string | number | null | undefined | false | Part[];

export const trusted = (html: string): Markup => ({ html });

function write(part: Part): string {
  if (part === null || part === undefined || part === false) return '';
  if (Array.isArray(part)) return part.map(write).join('');
  return typeof part === 'object' ? part.html : escapeHtml(cleanText(String(part)));
}

export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return trusted(literals.reduce((html, literal, index) => html + write(parts[index - 1]) + literal));
}
