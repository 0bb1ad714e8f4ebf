/** The keys that lead from a draft to a value inside it. */
export type Path = readonly (number | string)[];

/** What went wrong with a value, as a validation of the whole sample found. */
export interface Complaint {
  readonly path: Path;
  readonly message: string;
  /** Set if a callback threw, and so gave no verdict. */
  readonly isException?: boolean;
}

/** A complaint that no value could settle, with the field to ask an example for. */
export interface Stuck {
  readonly message: string;
  readonly place?: string;
}

/** What a draft does about a complaint. It `stands` if the value is the user's own choice. */
export type Response = 'changed' | 'stands' | Stuck;

/** A part of a sample, which moves on to another value each time that its present one is refused. */
export interface Draft {
  /** The present value. `undefined` leaves its key out. */
  readonly value: () => unknown;
  readonly mend: (complaint: Complaint) => Response;
}

/** A value with no other to fall back on. */
export function guess(value: unknown): Draft {
  return { value: () => value, mend: ({ message }) => ({ message }) };
}

/** An example. A callback that throws for it may lack a context, which is no reason to doubt the example. */
export function example(value: unknown): Draft {
  return { value: () => value, mend: ({ message, isException }) => (isException ? 'stands' : { message }) };
}

/** An override, which may be invalid on purpose. */
export function override(value: unknown): Draft {
  return { value: () => value, mend: () => 'stands' };
}

/** Each of some drafts in turn, made only when it is needed. With none, the value is left out. */
export function inTurn(drafts: Iterable<Draft>): Draft {
  const rest = drafts[Symbol.iterator]();
  let current: Draft = rest.next().value ?? guess(undefined);
  let telling: Stuck | undefined;
  return {
    value: () => current.value(),
    mend(complaint) {
      const response = current.mend(complaint);
      if (typeof response === 'string') return response;
      // That a value is missing says less than why the first one was refused, and that less than a field inside it.
      const isDeeper = telling?.place === undefined && response.place !== undefined;
      if (isDeeper || (telling === undefined && current.value() !== undefined)) telling = response;
      const next = rest.next();
      if (next.done) return telling ?? response;
      current = next.value;
      return 'changed';
    },
  };
}

/** The complaint as the part at its first key sees it. */
export function inward(complaint: Complaint): Complaint {
  return { ...complaint, path: complaint.path.slice(1) };
}
