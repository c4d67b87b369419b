import type { Tone } from '#shared/domain/report-blocks.ts';

/** Colours are `#rrggbb`. Reports are for paper, so they have one light look. */
export const INK = '#18222f';
export const MUTED = '#566274';
export const RULE = '#d9dfe7';
export const WHITE = '#ffffff';

export const TONE_COLORS: Record<Tone, { text: string; fill: string }> = {
  good: { text: '#17663b', fill: '#e3f4ea' },
  warn: { text: '#7d5000', fill: '#fdf1d6' },
  bad: { text: '#a82323', fill: '#fbe4e2' },
};

/** As the Office formats write a colour: `RRGGBB`. */
export const hex = (color: string) => color.slice(1).toUpperCase();

const channels = (color: string) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/** `share` of the way from one colour to the other. */
export function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, i) => Math.round(value + share * (target[i] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** As WCAG 2 defines it. */
function contrastWithWhite(color: string): number {
  const [red, green, blue] = channels(color)
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
}

/** The accent, darkened as far as needed to be read as text on white, or behind white text. */
export function readable(accent: string): string {
  let color = accent;
  while (contrastWithWhite(color) < 4.5) color = mix(color, '#000000', 0.06);
  return color;
}

export const tint = (accent: string) => mix(accent, WHITE, 0.93);
