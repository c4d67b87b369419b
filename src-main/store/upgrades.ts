// What changes in a stored document from one format to the next, for the store and portfolio files alike.

/** The sections that format 2 adds, each after the one whose readers will want it. */
const NEW_SECTIONS = new Map<unknown, string>([
  ['backtest', 'record'],
  ['contributions', 'sensitivities'],
]);

function templateOfFormat2(content: unknown): unknown {
  const template = content as { sections?: unknown } | null;
  if (!Array.isArray(template?.sections)) return content;
  const sections: unknown[] = template.sections;
  return {
    ...template,
    sections: sections.flatMap((id) => (NEW_SECTIONS.has(id) ? [id, NEW_SECTIONS.get(id)] : [id])),
  };
}

/** A document of format 1 as format 2 has it. Fields that are merely new come from their schema's defaults. */
export function documentOfFormat2(name: string, content: unknown): unknown {
  return name === 'report-template' ? templateOfFormat2(content) : content;
}
