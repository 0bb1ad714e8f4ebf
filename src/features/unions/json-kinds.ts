// A union first tries the branches whose JSON form is of the sent value's kind.
import { isPlainRecord } from '../../core/base/records';
import { openBranch } from '../../core/input/branches';
import { Branch } from '../../core/input/flat-keys';
import { LongNumber } from '../../core/input/long-number';
import type { FieldPlan } from '../../core/plan/plan';
import { withChildren } from '../../core/plan/walk';
import { type JsonSchema, listedCodecs } from '../../core/plan/type';

/** The kinds of JSON values. What only code can send, such as a `Date`, is of the kind `other`. */
export type Kind = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'other';

/** All the kinds. */
export const EVERY_KIND: readonly Kind[] = ['string', 'number', 'boolean', 'array', 'object', 'other'];

/** The kind of a sent value. */
export function kindOf(sent: unknown): Kind {
  const type = typeof sent;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (sent instanceof LongNumber) return 'number';
  if (sent instanceof Branch) return Array.isArray(openBranch(sent, false)) ? 'array' : 'object';
  return Array.isArray(sent) ? 'array' : isPlainRecord(sent) ? 'object' : 'other';
}

/** The kinds of a branch's JSON form. */
export function kindsOf({ shape, codec }: FieldPlan): readonly Kind[] {
  switch (shape.kind) {
    case 'object':
      return ['object', 'other'];
    case 'container':
      return [shape.isList ? 'array' : 'object'];
    case 'union':
      return shape.branches.flatMap(kindsOf);
    case 'scalar': {
      // A framework passes a file as an object.
      if (codec.isFile) return ['object', 'other'];
      const isBuiltIn = listedCodecs(codec).every((one) => !one.isUserDefined);
      return isBuiltIn ? kindsIn(codec.jsonSchema('input')) : EVERY_KIND;
    }
  }
}

function kindsIn({ type, anyOf, enum: members }: JsonSchema): readonly Kind[] {
  if (Array.isArray(anyOf)) return anyOf.flatMap(kindsIn);
  if (Array.isArray(members)) return members.map(kindOf);
  return type === undefined ? EVERY_KIND : [type === 'integer' ? 'number' : (type as Kind)];
}

/**
 * The branches that are tried for text that fails the string branches' rules. This applies to a path, a query, a header
 * or a form, which can send a number or a boolean only as text.
 */
export function textFallbacksOf({ shape }: FieldPlan): readonly FieldPlan[] {
  if (shape.kind !== 'union') return [];
  const takesText = (branch: FieldPlan): boolean => kindsOf(branch).includes('string');
  const mayRefuse = shape.branches.some((one) => takesText(one) && withChildren(one).some(({ rules }) => rules.length));
  const isScalar = (branch: FieldPlan): boolean =>
    withChildren(branch).every((one) => one.shape.kind === 'scalar' || one.shape.kind === 'union');
  return mayRefuse ? shape.branches.filter((one) => !takesText(one) && isScalar(one)) : [];
}
