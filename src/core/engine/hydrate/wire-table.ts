// Finds wire names inside flat keys by comparing them in place.
// Slicing out a name and hashing it would cost more than the rest of reading the key.
import type { NamedStep } from '../../errors/raw-issue';
import type { FieldPlan, Plan, WireNames } from '../../plan/plan';
import type { Medium } from '../hydration';

/** A wire name, and its field. */
export interface Wire {
  readonly name: string;
  readonly field: FieldPlan;
}

/** With more names of one length than this, a hash lookup is faster. */
const MAX_COMPARED = 8;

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

  /** Returns the wire name that matches the key from `start` to `end`, if there is one. */
  at(key: string, start: number, end: number): Wire | undefined {
    const wires = this.byLength[end - start];
    if (wires === undefined) return undefined;
    if (wires.length > MAX_COMPARED) return this.byName.get(key.slice(start, end));
    for (const wire of wires) if (key.startsWith(wire.name, start)) return wire;
    return undefined;
  }
}

const tables = new WeakMap<WireNames['byWire'], WireTable>();

/** Returns the cached table for some wire names, and creates it on first use. */
export function wireTableOf(names: WireNames): WireTable {
  let table = tables.get(names.byWire);
  if (table === undefined) tables.set(names.byWire, (table = new WireTable(names)));
  return table;
}

const byFieldNames = new WeakMap<Plan, WireNames>();

/** Returns the keys for reading the program's own objects, which use field names instead of wire names. */
export function fieldNamesOf(plan: Plan): WireNames {
  let names = byFieldNames.get(plan);
  if (names === undefined) byFieldNames.set(plan, (names = { byWire: plan.byName, oddWires: [] }));
  return names;
}

/** The key of a field or a tag in an input. */
export function inputKeyOf(medium: Medium, { name, wire }: Pick<NamedStep, 'name' | 'wire'>): string {
  return medium === 'object' ? (name ?? wire) : wire;
}
