import { DeclarationError, Params } from 'simple-params';

/** Validates `v`, the one field of interest, beside any others. */
export function judge(options, v, fields = {}, input = {}) {
  const params: any = new (Params.define({ ...fields, v: options } as any))({ ...input, v });
  params.valid();
  return params.errors;
}

export const codes = (...args: Parameters<typeof judge>) =>
  judge(...args)
    .toIssues()
    .map(({ code }) => code);

export const messages = (...args: Parameters<typeof judge>) =>
  judge(...args)
    .toIssues()
    .map(({ message }) => message);

/** Each row is a field's options, the values that pass, and the values that fail by their codes. */
export function itJudges(rows: [options: object, passes: unknown[], fails: Record<string, unknown[]>][]) {
  describe.each(rows)('%p', (options, passes, fails) => {
    if (passes.length > 0) it.each(passes.map((v) => [v]))('accepts %p', (v) => expect(codes(options, v)).toEqual([]));
    const refused = Object.entries(fails).flatMap(([code, values]) => values.map((v) => [v, code] as const));
    if (refused.length === 0) return;
    it.each(refused)('refuses %p with %s', (v, code) => expect(codes(options, v)).toEqual(code.split(' ')));
  });
}

/** Each row is a field's options, and a piece of the message that refuses them. */
export function itRefusesToDeclare(rows: [options: object, says: string][]) {
  it.each(rows)('refuses to declare %p', (options, says) => {
    const use = () => judge(options, undefined);
    expect(use).toThrow(DeclarationError);
    expect(use).toThrow(says);
  });
}
