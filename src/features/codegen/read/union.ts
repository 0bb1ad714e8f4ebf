// Generates the code that reads a union, for the values whose branch is clear without a trial.
import { Failure } from '../../../core/base/failure';
import { isPlainRecord } from '../../../core/base/records';
import { kindsOf } from '../../unions/json-kinds';
import type { FieldPlan } from '../../../core/plan/plan';
import { plansIn } from '../../../core/plan/walk';
import { choiceMatters } from '../../unions/best-branch';
import { all, any, fitsNoOtherBranch, passesRules } from '../conditions';
import { branchesOf, hasOnlyPureRules, isText, readsWithoutCallback, sameKindBranchesOf } from '../facts';
import { convertingPaths, ownValuePath } from './scalar';
import { checkMadeSource, readIf, type ReadContext, type ValueSource } from './context';

/** Generates the code for a value that is an object of one of several branches. */
type ClassesSource = (branches: readonly FieldPlan[], context: ReadContext) => string;

/** Reads a value of a union. */
export function unionSource(
  field: FieldPlan,
  context: ReadContext,
  valueSource: ValueSource,
  classes: ClassesSource,
): string {
  const branches = field.options.blankWords === undefined ? branchesOf(field) : [];
  const sources = branches.map((branch) => {
    const sameKind = sameKindBranchesOf(branch, branches);
    const own = { ...context, then: checkMadeSource(branch, context) + context.then };
    if (!readsWithoutCallback(branch)) return '';
    if (branch.shape.kind === 'scalar') {
      return sameKind.length === 1
        ? onlyScalarSource(branch, branches, own)
        : sameKindScalarSource(branch, sameKind, context);
    }
    const isRecord = branch.shape.kind === 'container' && !branch.shape.isList;
    const isOfKind = isRecord ? context.script.code`${isPlainRecord}(item)` : 'true';
    if (sameKind.length === 1) return `if (${isOfKind}) { ${valueSource(branch, own)} }`;
    return branch === sameKind[0] && areDistinctClasses(sameKind) ? classes(sameKind, context) : '';
  });
  return sources.join('\n');
}

/** Whether the branches are nested objects with no rules of their own, and no instance is of two of them. */
function areDistinctClasses(branches: readonly FieldPlan[]): boolean {
  const hasNoRules = (branch: FieldPlan): boolean =>
    branch.shape.kind === 'object' && hasOnlyPureRules(branch) && branch.rules.length === 0;
  const classes = branches.flatMap(plansIn).map(({ Class }) => Class);
  const isRelated = classes.some((one, at) =>
    classes.some((other, otherAt) => at !== otherAt && (one === other || one.prototype instanceof other)),
  );
  return branches.every(hasNoRules) && !isRelated;
}

/** The condition that `item` is a JSON scalar of a kind that the branch has. */
function hasKindOf(branch: FieldPlan): string {
  const kinds = kindsOf(branch).filter((kind) => ['string', 'number', 'boolean'].includes(kind));
  return any(...kinds.map((kind) => `typeof item === "${kind}"`));
}

/** A branch is chosen for a value of its kind if no other has that kind. */
function onlyScalarSource(branch: FieldPlan, branches: readonly FieldPlan[], context: ReadContext): string {
  const { script } = context;
  const own = ownValuePath(branch, 'item', script);
  const converting = isText(branch) || !hasOnlyPureRules(branch) ? [] : convertingPaths(branch, 'item', script);
  // The closures would try a value that needs converting, and count it if it fails.
  const needsNoTrial = (): string =>
    all(passesRules(branch, 'value', 'state.target', script), fitsNoOtherBranch(branch, branches, 'value', script));
  return `if (${hasKindOf(branch)}) {
    ${own ? readIf(...own, context) : ''}
    ${converting.map(([condition, result]) => readIf(all(condition, needsNoTrial()), result, context)).join('')}
  }`;
}

/** Among branches of one kind, the first is chosen that holds the value as it is and has no failing rule. */
function sameKindScalarSource(branch: FieldPlan, sameKind: readonly FieldPlan[], context: ReadContext): string {
  const { script } = context;
  const isPlain = (one: FieldPlan): boolean =>
    one.shape.kind === 'scalar' && hasOnlyPureRules(one) && one.transforms.length === 0 && one.tidy === undefined;
  const own = ownValuePath(branch, 'item', script);
  if (own === undefined || !sameKind.every(isPlain)) return '';
  const passes = (one: FieldPlan): string => passesRules(one, 'item', 'state.target', script);
  const fails = (one: FieldPlan): string =>
    script.code`(${one.codec.keepsOwn ? script.code`${one.codec.holds}(item) ? !${passes(one)} : ` : ''}${one.codec.read}(item) instanceof ${Failure})`;
  const earlier = sameKind.slice(0, sameKind.indexOf(branch));
  const matters = script.code`${choiceMatters}(hydration)`;
  return readIf(all(hasKindOf(branch), own[0], passes(branch), ...earlier.map(fails), matters), own[1], context);
}
