// An ESLint rule. The published `no-cycle` passes over imports of types, which tangle a design just as well.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const known = new Map();

function importsOf(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const paths = [...readFileSync(file, 'utf8').matchAll(/(?:from|import) '(\.[^']+\.(?:ts|svelte))'/g)];
    known.set(file, { mtimeMs, imports: paths.map(([, path]) => resolve(dirname(file), path)) });
  }
  return known.get(file).imports;
}

function routeTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const route = routeTo(goal, next, seen);
    if (route) return [file, ...route];
  }
  return undefined;
}

export const noCycles = {
  create(context) {
    const seen = new Set();
    const check = (node) => {
      if (!node.source?.value.startsWith('.')) return;
      const route = routeTo(context.filename, resolve(dirname(context.filename), node.source.value), seen);
      const names = route?.map((file) => relative(context.cwd, file));
      if (names) context.report({ node, message: `This import closes a cycle: ${names.join(' → ')}` });
    };
    return { ImportDeclaration: check, ExportAllDeclaration: check, ExportNamedDeclaration: check };
  },
};
