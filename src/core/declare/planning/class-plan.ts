import { checkKeys, declaring, Mistake } from '../../base/declaration-error';
import type { UndefinedParams } from '../../plan/options';
import type { FieldPlan, Method, ParamsClass, Plan } from '../../plan/plan';
import type { RawOptions } from '../../plan/type';
import { combinationOf, declaredCombinations } from '../combinations';
import { constructionOf } from '../construction/probe';
import { type Declarations, type FieldDeclaration, type MethodDeclaration, pluginOf } from '../declarations';
import { featuresOf, plainClassOf, rootOf } from '../lineage';
import { checkClassOptions, classWide, limitsOf } from './class-options';
import { conditionOf, CONDITIONS } from './conditions';
import { checkDesignType } from './design-type';
import { planField } from './field-plan';
import { wiresOf } from './names';
import { secretNamesOf } from './secrets';
import { fieldsFromRequest, fieldsWithSharedWireName, wireNamesByPart, wireNamesOf } from './wire-names';

/** Settings that depend on where a class is used. */
export interface Use {
  readonly inherited: RawOptions;
  readonly defaultPolicy: UndefinedParams;
  /** Whether its methods run on a PATCH without an explicit `keepMethods`. */
  readonly methodsRunOnPartial: boolean;
  /** Whether an overridden `valid()` is called. It expects a complete object, so it is not called on a partial one. */
  readonly callsOverrides: boolean;
}

/**
 * Checks a class's declarations and creates its plan. Nested classes are resolved later.
 * `all` has every field of the class, even if `declarations` is a variant with only some.
 */
export function planClass(Class: ParamsClass, declarations: Declarations, all: Declarations['fields'], use: Use): Plan {
  const name = Class.name || 'Params';
  declaring(name, () => checkClassOptions(declarations.options));
  const options = { ...declarations.options, ...use.inherited, ...classWide(declarations.options) };
  const className = (declarations.options.name as string | undefined) || name;
  const around = {
    Class,
    className,
    classWide: classWide(options),
    siblings: [...all.keys()],
    secrets: secretNamesOf(declarations),
  };
  const planAt = (key: string, index: number, wires?: string[]): FieldPlan =>
    declaring(`${name}.${key}`, () => {
      const declaration = declarations.fields.get(key) as FieldDeclaration;
      checkName(Class, key, declaration);
      return planField(key, index, declaration, around, wires);
    });
  const fields = [...declarations.fields.keys()].map((key, index) => planAt(key, index));
  for (const one of fieldsWithSharedWireName(fields)) fields[one.index] = planAt(one.name, one.index, [one.name]);

  const byName = new Map(fields.map((field) => [field.name, field]));
  const { byWire, oddWires } = wireNamesOf(name, fields, ({ wires }) => wires);
  const unread = fields.flatMap(({ extension, wires }) => (extension?.isRead === false ? wires : []));
  const omitted = [...declarations.omitted];
  const { choice } = declarations;
  const { valid, validAsync } = rootOf(Class).prototype as NonNullable<Plan['builtIn']>;
  return {
    Class,
    name,
    isWhole: declarations.fields === all,
    options,
    fields,
    byName,
    byWire,
    oddWires,
    wireNamesIn: wireNamesByPart(name, fields),
    fromRequest: fieldsFromRequest(name, fields),
    choice: choice && declaring(name, () => planField('', 0, { options: { ...choice, from: 'base' } }, around)),
    late: fields.filter(({ formatted, presence }) => formatted || typeof presence.default === 'function'),
    policy: declarations.options.undefinedParams as Plan['policy'],
    defaultPolicy: use.defaultPolicy,
    insistsOnPolicy: declarations.insistsOnPolicy === true,
    skipped: new Set([...((declarations.options.skipParams ?? []) as string[]), ...unread]),
    hidden: new Set(omitted.flatMap(([key, field]) => [key, ...wiresOf(key, field.options, around.classWide.keys)])),
    onDroppedKey: pluginOf(Class)?.watchDroppedKeys(Class, declarations),
    combinations: declaring(name, () =>
      declaredCombinations(declarations.options.combinations).map((one) => combinationOf(one, byName)),
    ),
    methods: [...declarations.methods].map(([key, own]) =>
      declaring(`${name}.${key}`, () => methodOf(Class, key, own, use)),
    ),
    // A DTO that does not extend `Params` overrides nothing, even if it has a method named `valid`.
    builtIn: use.callsOverrides && !plainClassOf(Class) ? { valid, validAsync } : undefined,
    limits: limitsOf(options),
    construction: constructionOf(Class, all),
    asyncAt: undefined,
    mayWait: false,
    hooks: featuresOf(Class).hooks,
    hasLookup: false,
    hasUnion: false,
    readsDigits: false,
    runner: undefined,
  };
}

function checkName(Class: ParamsClass, name: string, field: FieldDeclaration): void {
  if (name in Class.prototype || name === 'base') {
    throw new Mistake(
      `this name belongs to ${name === 'base' ? 'the errors about the whole object' : 'a member of the class'}. ` +
        `Rename the field, and read the key with from: "${name}".`,
    );
  }
  if (field.decorated) checkDesignType(Class, name, field.options);
}

function methodOf(Class: ParamsClass, name: string, { options, isBefore }: MethodDeclaration, use: Use): Method {
  checkKeys(options, [...(isBefore ? [] : ['async']), ...Object.keys(CONDITIONS)]);
  featuresOf(Class).checkNeeds?.(options, featuresOf(Class));
  const when = conditionOf(options, Class);
  return { name, async: options.async === true, isBefore, when, runsOnPartial: use.methodsRunOnPartial };
}
