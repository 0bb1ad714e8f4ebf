import { checkKeys, declaring, Mistake } from '../base/declaration-error';
import type { RawOptions } from '../types/type';
import { checkClassOptions, classWide, limitsOf } from './class-options';
import { combinationOf, declaredCombinations } from './combinations';
import { conditionOf, CONDITIONS } from './conditions';
import { constructionOf } from './construction';
import type { Declarations, FieldDeclaration } from './declared';
import { checkDesignType } from './design-type';
import { wiresOf } from './names';
import type { Method, ParamsClass, Plan, FieldPlan } from '../plan/plan';
import { fieldSlot } from './slot';

/**
 * Checks a class's declarations and makes its plan, but for the classes that it nests.
 * `all` is every field of the class, where `declarations` is a variant that has only some.
 */
export function buildPlan(
  Class: ParamsClass,
  declarations: Declarations,
  inherited: RawOptions,
  all: Declarations['fields'],
): Plan {
  const name = Class.name || 'Params';
  declaring(name, () => checkClassOptions(declarations.options));
  const options = { ...declarations.options, ...inherited, ...classWide(declarations.options) };
  const around = { Class, classWide: classWide(options), siblings: [...all.keys()] };

  const byWire = new Map<string, FieldPlan>();
  const fields = [...declarations.fields].map(([key, field], index) =>
    declaring(`${name}.${key}`, () => {
      checkName(Class, key, field);
      const slot = fieldSlot(key, index, field, around);
      for (const wire of slot.wires) {
        const other = byWire.get(wire);
        if (other) throw new Mistake(`the wire name "${wire}" is taken by ${other.name}. Give one another "from".`);
        byWire.set(wire, slot);
      }
      return slot;
    }),
  );
  const byName = new Map(fields.map((slot) => [slot.name, slot]));
  const excluded = fields.flatMap(({ foreign, wires }) => (foreign?.isRead === false ? wires : []));
  for (const wire of excluded) byWire.delete(wire);

  return {
    Class,
    name,
    isWhole: declarations.fields === all,
    options,
    fields,
    byName,
    byWire,
    oddWires: [...byWire.keys()].filter((wire) => /[[.]/.test(wire)).sort((a, b) => b.length - a.length),
    late: fields.filter((slot) => slot.formatter !== undefined || typeof slot.default === 'function'),
    policy: declarations.options.undefinedParams as Plan['policy'],
    skipped: new Set([...((declarations.options.skipParams ?? []) as string[]), ...excluded]),
    hidden: new Set(
      [...declarations.omitted].flatMap(([key, field]) => [key, ...wiresOf(key, field.options, around.classWide.keys)]),
    ),
    combinations: declaring(name, () =>
      declaredCombinations(declarations.options.combinations).map((one) => combinationOf(one, byName)),
    ),
    methods: [...declarations.methods].map(([key, own]) =>
      declaring(`${name}.${key}`, () => methodOf(Class, key, own)),
    ),
    limits: limitsOf(options),
    construction: constructionOf(Class, all),
    asyncAt: undefined,
    mayWait: false,
    readsDigits: true,
    runner: undefined,
  };
}

function checkName(Class: ParamsClass, name: string, field: FieldDeclaration): void {
  if (name in Class.prototype || name === 'base') {
    const owner = name === 'base' ? 'the errors about the whole object' : 'a member of the class';
    throw new Mistake(`this name belongs to ${owner}. Rename the field, and read the key with from: "${name}".`);
  }
  if (field.decorated) checkDesignType(Class, name, field.options);
}

function methodOf(Class: ParamsClass, name: string, options: RawOptions): Method {
  checkKeys(options, ['async', ...Object.keys(CONDITIONS)]);
  return { name, async: options.async === true, when: conditionOf(options, Class) };
}
