// For an old target, a compiler moves a class's fields into a constructor that starts with `super(...args)`.
// A programmer may start a constructor in the same way, so this file tells them apart by the statements that follow.

/**
 * What a class's constructor does after it calls `super`.
 * - `'defines fields'`: it only defines the declared fields, or there is no constructor.
 * - `'adds more'`: it also sets other properties, or passes `this` to a function, as compilers do for private fields.
 * - `'own code'`: anything else. It has to run after hydration, with the real arguments.
 */
export type ConstructorWork = 'defines fields' | 'adds more' | 'own code';

const CONSTRUCTOR =
  /\bconstructor\s*\((?:\)\s*\{\s*super\(\.\.\.(arguments)\)|\.\.\.([\w$]+)\)\s*\{\s*super\(\.\.\.\2\))?/g;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\n\s*(?=[\w$])|[^]/g;
const ASSIGNMENT = /^this(?:\.([#\w$]+)|\[(.*?)\])\s*=(?!=)/;
const CALL_WITH_THIS = /^(?:[\w$.]+|\(0,\s*[\w$.]+\))\((?:[^(]*,\s*)?this\s*[,)]/;
const DEFINITION = /\(this,\s*["']([^"']+)["']/;
/** The helpers with which TypeScript, esbuild, Babel and SWC run the initialisers of standard decorators. */
const RUNS_INITIALISERS = /^[^(]*(?:_runInitializers|_init)[\w$]*\(/;

/** Classifies the constructor in a class's source. Anything unrecognised counts as the programmer's own code. */
export function constructorWorkOf(source: string, isField: (name: string) => boolean): ConstructorWork {
  if (!/^class\b/.test(source)) return 'own code';
  let work: ConstructorWork = 'defines fields';
  for (const { 0: start, 1: implicit, 2: rest, index } of source.matchAll(CONSTRUCTOR)) {
    if ((implicit ?? rest) === undefined) return 'own code';
    for (const statement of statementsIn(source.slice(index + start.length))) {
      const assigned = ASSIGNMENT.exec(statement);
      if (usesArguments(statement, rest) || !(assigned ?? CALL_WITH_THIS.test(statement))) return 'own code';
      const name = assigned ? (assigned[1] ?? assigned[2].slice(1, -1)) : DEFINITION.exec(statement)?.[1];
      if (name === undefined ? !RUNS_INITIALISERS.test(statement) : !isField(name)) work = 'adds more';
    }
  }
  return work;
}

/** Splits text into statements, up to the end of the current block. It also splits at commas, which minifiers use. */
function statementsIn(text: string): string[] {
  const statements = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token) && --depth < 0) break;
    if (depth === 0 && /^[;,]$|^\n[^]/.test(token)) statements.push('');
    else if (!/^\/[/*]/.test(token)) statements[statements.length - 1] += token;
  }
  return statements.map((statement) => statement.trim()).filter(Boolean);
}

function usesArguments(statement: string, rest: string | undefined): boolean {
  const names = statement.replace(/(["'])(?:\\.|(?!\1).)*\1|(?<!\.)\.[\w$]+/g, '').split(/[^\w$]+/);
  return names.some((name) => name === 'arguments' || name === rest);
}
