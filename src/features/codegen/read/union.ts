// Reading a union where the branch that trials would choose can be seen without them.
import { Failure } from '../../../core/base/failure';
import { isPlainRecord } from '../../../core/base/records';
import { kindsOf } from '../../unions/json-kinds';
import type { FieldPlan } from '../../../core/plan/plan';
import { plansIn } from '../../../core/plan/walk';
import { choiceMatters } from '../../unions/best-branch';
import { all, any, heldByNoOther, passesRules } from '../conditions';
import { branchesOf, hasOnlyPureRules, isText, readsWithoutCallback, rivalsOf } from '../facts';
import { convertingWays, ownValueWay } from './scalar';
import { checkMadeSource, readIf, type Site, type ValueSource } from './site';

/** Generates the code for a value that is an object of one of several branches. */
type ClassesSource = (branches: readonly FieldPlan[], site: Site) => string;

/** Reads a value of a union. */
export function unionSource(field: FieldPlan, site: Site, valueSource: ValueSource, classes: ClassesSource): string {
  const branches = field.options.blankWords === undefined ? branchesOf(field) : [];
  const sources = branches.map((branch) => {
    const rivals = rivalsOf(branch, branches);
    const own = { ...site, then: checkMadeSource(branch, site) + site.then };
    if (!readsWithoutCallback(branch)) return '';
    if (branch.shape.kind === 'scalar') {
      return rivals.length === 1 ? onlyScalarSource(branch, branches, own) : rivalScalarSource(branch, rivals, site);
    }
    const isRecord = branch.shape.kind === 'container' && !branch.shape.isList;
    const isOfKind = isRecord ? site.script.code`${isPlainRecord}(item)` : 'true';
    if (rivals.length === 1) return `if (${isOfKind}) { ${valueSource(branch, own)} }`;
    return branch === rivals[0] && areDistinctClasses(rivals) ? classes(rivals, site) : '';
  });
  return sources.join('\n');
}

/** Whether the branches are nested objects with no rules of their own, and no instance is of two of them. */
function areDistinctClasses(branches: readonly FieldPlan[]): boolean {
  const isBare = (branch: FieldPlan): boolean =>
    branch.shape.kind === 'object' && hasOnlyPureRules(branch) && branch.rules.length === 0;
  const classes = branches.flatMap(plansIn).map(({ Class }) => Class);
  const isRelated = classes.some((one, at) =>
    classes.some((other, otherAt) => at !== otherAt && (one === other || one.prototype instanceof other)),
  );
  return branches.every(isBare) && !isRelated;
}

/** The condition that `item` is a JSON scalar of a kind that the branch has. */
function hasKindOf(branch: FieldPlan): string {
  const kinds = kindsOf(branch).filter((kind) => ['string', 'number', 'boolean'].includes(kind));
  return any(...kinds.map((kind) => `typeof item === "${kind}"`));
}

/** A branch is chosen for a value of its kind if no other has that kind. */
function onlyScalarSource(branch: FieldPlan, branches: readonly FieldPlan[], site: Site): string {
  const { script } = site;
  const own = ownValueWay(branch, 'item', script);
  const converting = isText(branch) || !hasOnlyPureRules(branch) ? [] : convertingWays(branch, 'item', script);
  // The closures would try a value that needs converting, and count it if it fails.
  const needsNoTrial = (): string =>
    all(passesRules(branch, 'value', 'state.target', script), heldByNoOther(branch, branches, 'value', script));
  return `if (${hasKindOf(branch)}) {
    ${own ? readIf(...own, site) : ''}
    ${converting.map(([condition, result]) => readIf(all(condition, needsNoTrial()), result, site)).join('')}
  }`;
}

/** Among branches of one kind, the first is chosen that holds the value as it is and has no failing rule. */
function rivalScalarSource(branch: FieldPlan, rivals: readonly FieldPlan[], site: Site): string {
  const { script } = site;
  const isPlain = (one: FieldPlan): boolean =>
    one.shape.kind === 'scalar' && hasOnlyPureRules(one) && one.transforms.length === 0 && one.tidy === undefined;
  const own = ownValueWay(branch, 'item', script);
  if (own === undefined || !rivals.every(isPlain)) return '';
  const passes = (one: FieldPlan): string => passesRules(one, 'item', 'state.target', script);
  const fails = (one: FieldPlan): string =>
    script.code`(${one.codec.keepsOwn ? script.code`${one.codec.holds}(item) ? !${passes(one)} : ` : ''}${one.codec.read}(item) instanceof ${Failure})`;
  const earlier = rivals.slice(0, rivals.indexOf(branch));
  const choosesStill = script.code`${choiceMatters}(hydration)`;
  return readIf(all(hasKindOf(branch), own[0], passes(branch), ...earlier.map(fails), choosesStill), own[1], site);
}
