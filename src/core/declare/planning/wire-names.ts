import { DeclarationError } from '../../base/declaration-error';
import { isOnlyInRequest } from '../../input/sources';
import type { FieldPlan, Plan, WireNames } from '../../plan/plan';

const IN_BODY: readonly unknown[] = ['body', 'wholeBody'];

/** Indexes fields by wire name. It throws if two fields have the same one. */
export function wireNamesOf(
  className: string,
  fields: readonly FieldPlan[],
  wiresOf: (field: FieldPlan) => readonly string[],
): WireNames {
  const byWire = new Map<string, FieldPlan>();
  for (const field of fields) {
    for (const wire of wiresOf(field)) {
      const other = byWire.get(wire);
      if (other === undefined) byWire.set(wire, field);
      else {
        throw new DeclarationError(
          `${className}.${field.name}: the wire name "${wire}" is taken by ${other.name}. Give one another "from".`,
        );
      }
    }
  }
  for (const [wire, field] of byWire) if (field.extension?.isRead === false) byWire.delete(wire);
  const oddWires = [...byWire.keys()].filter((wire) => /[[.]/.test(wire)).sort((a, b) => b.length - a.length);
  return { byWire, oddWires };
}

/**
 * Returns the fields that share a wire name with a field of another `source`. Outside a request they use their field
 * names.
 */
export function fieldsWithSharedWireName(fields: readonly FieldPlan[]): FieldPlan[] {
  const placed = fields.filter(({ source }) => source !== undefined);
  const shares = (field: FieldPlan, other: FieldPlan): boolean =>
    other.source?.name !== field.source?.name && other.wires.some((wire) => field.wires.includes(wire));
  return placed.filter(
    (field) => !IN_BODY.includes(field.source?.name) && placed.some((other) => shares(field, other)),
  );
}

/** The keys of each part of an input, for a class in which any field has a `source`. */
export function wireNamesByPart(className: string, fields: readonly FieldPlan[]): Plan['wireNamesIn'] {
  const parts = new Set(fields.flatMap(({ source }) => source?.name ?? []));
  if (parts.size === 0) return undefined;
  const [whole, other] = ['wholeBody', 'body'].flatMap((part) => fields.filter(({ source }) => source?.name === part));
  if (other !== undefined && parts.has('wholeBody')) {
    throw new DeclarationError(
      `${className}.${other.name}: the whole body goes to ${whole.name}. Give this field another "source".`,
    );
  }
  const namesIn = (part: string | undefined, withUnplaced: boolean): WireNames =>
    wireNamesOf(className, fields, ({ source, wires }) =>
      source === undefined ? (withUnplaced ? wires : []) : source.name === part ? source.wires : [],
    );
  const known = new Map([...parts, undefined].map((part) => [part, [namesIn(part, false), namesIn(part, true)]]));
  return (part, withUnplaced) => ((known.get(part) ?? known.get(undefined)) as WireNames[])[Number(withUnplaced)];
}

/** Returns the fields that are read from the request even when their class is nested, if there are any. */
export function fieldsFromRequest(className: string, all: readonly FieldPlan[]): Plan['fromRequest'] {
  const fields = all.filter(
    (field) => (isOnlyInRequest(field.source) || field.source?.name === 'path') && field.extension?.isRead !== false,
  );
  if (fields.length === 0) return undefined;
  return { fields, inBody: wireNamesOf(className, all, (field) => (isOnlyInRequest(field.source) ? [] : field.wires)) };
}
