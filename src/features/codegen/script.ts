/** Makes each script's text unique. V8 would share compiled code and type feedback between equal texts. */
let scripts = 0;

/**
 * Builds the source text of generated code. Values appear in it only as numbered constants, and names only as quoted
 * strings. Input never appears in it.
 */
export class Script {
  private readonly names = new Map<unknown, string>();
  private readonly functions: string[] = [];

  /** A template tag. It inserts strings and numbers as source text, and turns any other value into a constant. */
  readonly code = (parts: TemplateStringsArray, ...values: unknown[]): string =>
    parts.reduce((text, part, at) => {
      const value = values[at - 1];
      return text + (typeof value === 'string' || typeof value === 'number' ? value : this.constant(value)) + part;
    });

  /** Returns the name of the constant that holds a value. */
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
    // V8 can inline a call to a constant, but not a call to a parameter.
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
