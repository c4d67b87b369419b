/** What a screen's help.ts exports as `help`. */
export type Help = { heading: string; text: string }[];
