// What changes in a stored document from one format to the next, for the store and portfolio files alike.

/** Format 2 has the section Sensitivities. A template that shows where the risk comes from gains it. */
function templateOfFormat2(content: unknown): unknown {
  const template = content as { sections?: unknown } | null;
  const sections: unknown[] = Array.isArray(template?.sections) ? template.sections : [];
  const at = sections.indexOf('contributions');
  return at < 0 ? content : { ...template, sections: sections.toSpliced(at + 1, 0, 'sensitivities') };
}

/** A document of format 1 as format 2 has it. Fields that are merely new come from their schema's defaults. */
export function documentOfFormat2(name: string, content: unknown): unknown {
  return name === 'report-template' ? templateOfFormat2(content) : content;
}
