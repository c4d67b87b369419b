import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const ENGINE = join('src-main', 'engine');
const folderOf = (path) => (path.includes(sep) ? path.split(sep)[0] : null);

/** For each folder of the engine, the other folders that it imports from. */
function folderImports() {
  const imports = new Map();
  for (const file of readdirSync(ENGINE, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const from = folderOf(file);
    const targets = [...readFileSync(join(ENGINE, file), 'utf8').matchAll(/from '(\.[^']+)'/g)].map(
      ([, path]) => folderOf(relative(ENGINE, join(ENGINE, dirname(file), path))),
    );
    const others = targets.filter((to) => to !== null && to !== from);
    if (from !== null) imports.set(from, new Set([...(imports.get(from) ?? []), ...others]));
  }
  return imports;
}

test('no folders of the engine import each other in a loop', () => {
  const imports = folderImports();
  const loopsFrom = (path) =>
    [...imports.get(path.at(-1))].flatMap((next) =>
      next === path[0]
        ? [[...path, next].join(' → ')]
        : path.includes(next)
          ? []
          : loopsFrom([...path, next]),
    );
  expect(imports.get('methods')).toContain('auto');
  expect([...imports.keys()].flatMap((folder) => loopsFrom([folder]))).toEqual([]);
});
