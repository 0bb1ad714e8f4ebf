// An ESLint rule: each folder of src/ imports only from those before it, types included.
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../src');

/** Folders in one list do not know each other. "." is the files of src/ itself, and inline/ and serialize/ count among them. */
const ORDER = [
  ['base'],
  ['errors'],
  ['input'],
  ['types'],
  ['rules'],
  ['plan'],
  ['typing'],
  ['declare'],
  ['engine'],
  ['schema', 'class-validator', 'codegen', 'query-writer'],
  ['.'],
  ['request', 'testing'],
  ['openapi'],
  ['adapters/express', 'adapters/fastify', 'adapters/fetch', 'adapters/nest'],
];

const rankOf = (folder) => ORDER.findIndex((folders) => folders.includes(folder));

/** The folder of ORDER that a path from src/ is in. */
function folderOf(file) {
  const folder = ORDER.flat().find((one) => `${file}/`.startsWith(`${one}/`));
  return folder ?? (/^(?!inline\/|serialize\/).*\//.test(file) ? path.posix.dirname(file) : '.');
}

function faultOf(file, imported) {
  const [from, to] = [folderOf(file), folderOf(imported)];
  if (from === to) return undefined;
  const unplaced = [from, to].find((folder) => rankOf(folder) < 0);
  if (unplaced) return `src/${unplaced} has no place in the order. Add it in scripts/one-way-imports.mjs.`;
  if (rankOf(to) >= rankOf(from)) return `src/${from} may not import from src/${to}, which does not come before it.`;
  if (to === 'engine' && !/^engine(\/index)?$/.test(imported)) return 'Import the engine through its index.';
  if (to === 'codegen' && file !== 'params.ts') return "Only params.ts imports codegen, which a page's build replaces.";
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
