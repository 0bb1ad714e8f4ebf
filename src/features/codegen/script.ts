/** Numbers the scripts. Two with one text would share their compiled code, and what it has learnt of its inputs. */
let scripts = 0;

/**
 * Source text under construction. A value reaches it only as a numbered constant, and a name only as a quoted string.
 * Input never does.
 */
export class Script {
  private readonly names = new Map<unknown, string>();
  private readonly functions: string[] = [];

  /** Code from a template, in which every interpolated value that is not a string or a number becomes a constant. */
  readonly code = (parts: TemplateStringsArray, ...values: unknown[]): string =>
    parts.reduce((text, part, at) => {
      const value = values[at - 1];
      return text + (typeof value === 'string' || typeof value === 'number' ? value : this.constant(value)) + part;
    });

  /** The name that the code knows a value by. */
  constant(value: unknown): string {
    if (!this.names.has(value)) this.names.set(value, `$${this.names.size}`);
    return this.names.get(value) as string;
  }

  /** Adds a function, and returns its name. */
  add(parameters: string, body: string): string {
    const name = `f${this.functions.length}`;
    this.functions.push(`function ${name}(${parameters}) {\n${body}\n}`);
    return name;
  }

  /** Compiles the functions, and returns the value of an expression over them. */
  evaluate(expression: string): unknown {
    // Constants, unlike parameters, are known never to change, which lets the compiler inline the calls to them.
    const constants = [...this.names.values()].map((name, at) => `const ${name} = values[${at}];`);
    const source = ['"use strict";', ...constants, ...this.functions, `return ${expression}; // ${scripts++}`].join(
      '\n',
    );
    return new Function('values', source)([...this.names.keys()]);
  }
}

/** A name as a string literal. */
export function quoted(name: string): string {
  return JSON.stringify(name);
}
