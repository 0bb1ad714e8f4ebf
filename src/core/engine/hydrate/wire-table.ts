// Cutting a name out of a flat key and hashing it costs more than the rest of reading the key, so it is compared in place.
import type { NamedStep } from '../../errors/raw-issue';
import type { FieldPlan, Plan, WireNames } from '../../plan/plan';
import type { Medium } from '../hydration';

/** A wire name, and its field. */
export interface Wire {
  readonly name: string;
  readonly field: FieldPlan;
}

/** Past this many names of one length, hashing is quicker. */
const MOST_COMPARED = 8;

/** The wire names of a class. */
export class WireTable {
  private readonly byName = new Map<string, Wire>();
  private readonly byLength: (Wire[] | undefined)[] = [];

  constructor({ byWire }: WireNames) {
    for (const [name, field] of byWire) {
      const wire = { name, field };
      this.byName.set(name, wire);
      (this.byLength[name.length] ??= []).push(wire);
    }
  }

  /** The wire name that a key has from `start` to `end`. */
  at(key: string, start: number, end: number): Wire | undefined {
    const wires = this.byLength[end - start];
    if (wires === undefined) return undefined;
    if (wires.length > MOST_COMPARED) return this.byName.get(key.slice(start, end));
    for (const wire of wires) if (key.startsWith(wire.name, start)) return wire;
    return undefined;
  }
}

const tables = new WeakMap<WireNames['byWire'], WireTable>();

/** The table of some wire names, made on first need. */
export function wiresOf(names: WireNames): WireTable {
  let table = tables.get(names.byWire);
  if (table === undefined) tables.set(names.byWire, (table = new WireTable(names)));
  return table;
}

const byFieldNames = new WeakMap<Plan, WireNames>();

/** The keys of the program's own objects, which are the names of the fields. */
export function fieldNamesOf(plan: Plan): WireNames {
  let names = byFieldNames.get(plan);
  if (names === undefined) byFieldNames.set(plan, (names = { byWire: plan.byName, oddWires: [] }));
  return names;
}

/** The key of a field or a tag in an input. */
export function inputKeyOf(medium: Medium, { name, wire }: Pick<NamedStep, 'name' | 'wire'>): string {
  return medium === 'object' ? (name ?? wire) : wire;
}
