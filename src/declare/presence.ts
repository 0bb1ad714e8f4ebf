import { Mistake } from '../base/declaration-error';
import type { RawOptions } from '../types/type';
import type { Absence, Condition, FieldPlan } from '../plan/plan';

type Presence = Pick<
  FieldPlan,
  'ifMissing' | 'ifBlank' | 'required' | 'nullable' | 'allowBlank' | 'refusesEmpty' | 'requiredIf' | 'default'
>;

/** Where a value stands. */
export interface Standing {
  readonly isItem: boolean;
  readonly inList?: boolean;
  readonly partial: boolean;
  readonly verbatim: boolean;
  readonly literal?: boolean;
}

/** What becomes of a param that is not sent, null, blank or empty. */
export function presenceOf(options: RawOptions, { isItem, partial, verbatim, literal }: Standing): Presence {
  const { nullable, requiredIf } = options;
  const hasDefault = options.default !== undefined;
  const optional = options.optional === true || requiredIf !== undefined || verbatim;
  if (options.default === null && nullable !== true) throw new Mistake('the default is null. Add "nullable: true".');
  if (requiredIf !== undefined && hasDefault) {
    throw new Mistake('a param with a default is never missing. Keep either "requiredIf" or "default".');
  }

  const builds = options.type === 'nested' && !isItem && nullable !== true && !literal;
  const ifAbsent: Absence = hasDefault ? 'default' : optional ? 'unset' : builds ? 'build' : 'refuse';
  const clears = nullable ?? (partial && optional);
  const refusesBlank = partial || (nullable === false && ifAbsent !== 'build');
  return {
    ifMissing: partial ? 'unset' : ifAbsent,
    ifBlank: clears ? 'null' : refusesBlank ? 'refuse' : ifAbsent,
    required: !optional && !partial,
    nullable: clears === true,
    allowBlank: options.allowBlank === true || verbatim,
    refusesEmpty: !optional && !hasDefault && options.allowBlank !== true,
    requiredIf: requiredIf as Condition | undefined,
    default: partial ? undefined : options.default,
  };
}
