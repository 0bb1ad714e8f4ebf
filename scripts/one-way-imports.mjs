// An ESLint rule: each folder of src/ imports only from those before it, types included.
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../src');

/** Folders in one list do not know each other. "." is the files of src/ itself, which are the entry points. */
const ORDER = [
  ['core/base'],
  ['core/errors'],
  ['core/input'],
  ['core/plan'],
  ['core/typing'],
  ['core/declare'],
  ['core/engine'],
  ['core'],
  ['locales', 'types'],
  ['rules'],
  ['features'],
  ['class-validator'],
  ['params.ts'],
  // These build on the full `Params`, or on what class-validator's decorators say.
  ['features/derive', 'features/inline', 'features/objects', 'features/samples'],
  ['.'],
  ['http'],
  ['openapi'],
  ['adapters/express', 'adapters/fastify', 'adapters/fetch'],
  ['adapters/nest'],
];

const rankOf = (folder) => ORDER.findIndex((folders) => folders.includes(folder));

/** The folder of ORDER that a path from src/ is in. */
function folderOf(file) {
  const folders = ORDER.flat().filter((one) => `${file}/`.startsWith(`${one}/`) || `${file}.ts` === one);
  const [folder] = folders.sort((one, other) => other.length - one.length);
  return folder ?? (file.includes('/') ? path.posix.dirname(file) : '.');
}

function faultOf(file, imported) {
  const [from, to] = [folderOf(file), folderOf(imported)];
  // The compile-time types describe every type and rule, and cost a page nothing.
  if (from === to || (from === 'core/typing' && ['types', 'rules'].includes(to))) return undefined;
  const unplaced = [from, to].find((folder) => rankOf(folder) < 0);
  if (unplaced) return `src/${unplaced} has no place in the order. Add it in scripts/one-way-imports.mjs.`;
  if (rankOf(to) >= rankOf(from)) return `src/${from} may not import from src/${to}, which does not come before it.`;
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const fromSource = (file) => path.relative(SOURCE, file).replaceAll(path.sep, '/');
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const imported = path.resolve(path.dirname(context.filename), source.value);
      const message = faultOf(fromSource(context.filename), fromSource(imported));
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  },
};
