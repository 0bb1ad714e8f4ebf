import { Mistake } from '../../base/declaration-error';
import { type Fields, isPlainRecord } from '../../base/records';
import type { FieldPlan, ParamsClass, Role, Shape } from '../../plan/plan';
import { holdsSecret } from '../../plan/secrets';
import { childrenOf, withChildren } from '../../plan/walk';
import { jsonFormOf } from '../../plan/json-form';
import { findCustomType } from '../user-defined';
import { isStandardSchema } from '../../base/standard-schema';
import type { RawOptions } from '../../plan/type';
import { type PluginAdditions, type FieldDeclaration, pluginOf } from '../declarations';
import { type Features, joinFeatures, typeNamed } from '../features';
import { featuresOf } from '../lineage';
import { boundRulesOf } from './bound-rules';
import { methodCaller } from './conditions';
import { checkFieldOptions, isOptionOfType } from './field-options';
import { type Labels, labelsOf, wiresOf } from './names';
import { PRESENCE_OPTIONS, presenceInText, presenceOf, type PresenceContext } from './presence';
import { asFieldType, factsOf, type FieldType, findType } from './shape';
import { transformsOf } from './transforms';

/** What planning a field needs to know about its class. */
export interface ClassContext {
  readonly Class: ParamsClass;
  /** The class's name in a catalog's `attributes`. */
  readonly className: string;
  readonly classWide: RawOptions;
  readonly siblings: readonly string[];
  /** The names of the secret fields. */
  readonly secrets: ReadonlySet<string>;
}

/** What a field shares with every child inside it. */
interface SharedByChildren extends Labels, Pick<FieldPlan, 'name' | 'wires' | 'index' | 'source'> {
  readonly path: FieldPlan[];
  readonly declaration: FieldDeclaration;
  readonly classContext: ClassContext;
  readonly features: Features;
}

/** The options that a child inherits from its container or union. */
const INHERITED_OPTIONS = ['message', 'raise', 'coerce', 'controlCharacters', 'blankWords'];
const ONLY_FOR_FIELDS = ['from', 'requiredIf', 'source', 'secret'];

/** Checks a field's declaration, and prepares its type and rules. `ownWires` replaces its wire names. */
export function planField(
  name: string,
  index: number,
  declaration: FieldDeclaration,
  classContext: ClassContext,
  ownWires?: readonly string[],
): FieldPlan {
  if (!isPlainRecord(declaration.options)) {
    throw new Mistake('its options must be an object, such as {} or { type: "integer" }.');
  }
  const extended = pluginOf(classContext.Class)?.extend(classContext.Class, name, declaration, classContext.classWide);
  const { options } = extended ?? declaration;
  const wires = wiresOf(name, options, classContext.classWide.keys);
  const labels = labelsOf(
    classContext.className,
    name,
    options.label,
    classContext.classWide.labels ? wires[0] : undefined,
  );
  const isPlaced = options.source !== undefined && !isOptionOfType(options, 'source');
  const source = isPlaced ? { name: options.source as string, wires } : undefined;
  const features = featuresFor(declaration, classContext.Class);
  const shared = {
    features,
    name,
    index,
    wires: ownWires ?? wires,
    ...labels,
    source,
    path: [],
    declaration,
    classContext,
  };
  const context: PresenceContext = {
    role: 'field',
    isPartial: declaration.partial !== undefined,
    takesAnything: declaration.byPlugin === true,
    isExact: declaration.isExact === true,
  };
  return planValue(options, shared, context, extended);
}

/** Returns the class's features. It adds the feature of the field's decorator if the class lacks that type. */
function featuresFor({ feature, options }: FieldDeclaration, Class: ParamsClass): Features {
  const features = featuresOf(Class);
  return feature === undefined || typeNamed(features, options.type) ? features : joinFeatures(features, feature);
}

function planValue(
  declared: RawOptions,
  shared: SharedByChildren,
  context: PresenceContext,
  extended?: PluginAdditions,
): FieldPlan {
  const { classContext, features } = shared;
  features.checkNeeds?.(declared, features);
  const type = asFieldType(findType(declared.type ?? 'string', features));
  checkFieldOptions(declared, type, features);
  const { options, textOptions } = optionsOf(declared, type, classContext.classWide);
  const shape = type.shapeOf(options, (child, option, role) =>
    planChild(child, option, role, { ...options, coerce: declared.coerce }, shared, context),
  );
  const children = childrenOf(shape);
  const own = type.codecOf(options, shape);
  const codec = extended?.read ? { ...own, read: extended.read, keepsOwn: false } : own;
  const facts = factsOf(shape, codec);
  const { formatter } = options;
  const { tidy, transforms } = transformsOf(options.transform, type.name, shape, codec, extended?.transform);

  // Every field plan comes from this one literal, so they all share a hidden class in V8 and are fast to read.
  const field: FieldPlan & { rules: unknown; asyncRules: unknown; asText: unknown } = {
    name: shared.name,
    index: shared.index,
    wire: shared.wires[0],
    wires: shared.wires,
    label: shared.label,
    innerLabel: shared.innerLabel,
    labelIn: shared.labelIn,
    siblings: classContext.siblings,
    path: shared.path,
    source: shared.source,
    role: context.role,
    type: type.name,
    options,
    codec,
    codecFor: (changed) => type.codecOf(changed, shape),
    shape,
    of: shape.kind === 'container' ? (shape.container.children.of as FieldPlan | undefined) : undefined,
    nests: shape.kind === 'object' || children.some(({ nests }) => nests),
    presence: presenceOf(options, context, facts),
    asText: undefined,
    readsDigits: codec.readDigits !== undefined || children.some(({ readsDigits }) => readsDigits),
    tidy,
    transforms,
    formatted: formatter !== undefined,
    formatter: typeof formatter === 'string' ? methodCaller(classContext.Class, formatter) : (formatter as never),
    rules: [],
    asyncRules: [],
    lookup: options.lookup as FieldPlan['lookup'],
    notFound: options.notFound as FieldPlan['notFound'],
    message: options.message as FieldPlan['message'],
    raise: options.raise === true,
    secret: classContext.secrets.has(shared.name),
    holdsSecret: () => holdsSecret(field),
    write: (value) => jsonFormOf(value, codec),
    extension: extended?.extension,
    hooks: features.hooks,
    runner: undefined,
  };
  if (context.role === 'field') shared.path.push(field);
  const rules = boundRulesOf(field, classContext.Class, features, extended?.checks(field) ?? []);
  field.rules = rules.filter(({ check }) => !check.async);
  field.asyncRules = rules.filter(({ check }) => check.async);
  if (textOptions !== undefined) {
    field.asText = (splitsLists: boolean): FieldPlan => ({
      ...field,
      options: splitsLists ? textOptions : { delimiter: false, ...textOptions },
      codec: shape.kind === 'scalar' && !extended?.read ? type.codecOf(textOptions, shape) : codec,
      presence: presenceInText(field.presence, options, context.role, facts),
      asText: undefined,
      runner: undefined,
    });
  }
  checkAgainstChildren(field, shape);
  return field;
}

/**
 * Merges a value's options with the class-wide ones. Under `strict`, it also returns separate options for reading text.
 */
function optionsOf(declared: RawOptions, type: FieldType, classWide: RawOptions): Record<string, RawOptions> {
  const options: Fields = { ...classWide };
  for (const name of type.unsharedOptions ?? []) if (name in options) delete options[name];
  for (const key of Object.keys(declared)) if (declared[key] !== undefined) options[key] = declared[key];
  if (options.strict !== true) return { options };
  return { options: { ...options, coerce: declared.coerce === true }, textOptions: options };
}

function planChild(
  declared: unknown,
  option: string,
  role: Role,
  parent: RawOptions,
  shared: SharedByChildren,
  { isExact, refusesEmpty }: PresenceContext,
): FieldPlan {
  const isOptions = isPlainRecord(declared) && !findCustomType(declared) && !isStandardSchema(declared);
  const given: RawOptions = isOptions ? declared : { type: declared ?? 'any' };
  const { classContext, declaration } = shared;
  try {
    checkChildOptions(given, role);
    const inherited = INHERITED_OPTIONS.filter((key) => role !== 'key' || key !== 'blankWords').map((key) => [
      key,
      parent[key],
    ]);
    const recast = declaration.recastChild && declared !== undefined ? declaration.recastChild(given, role) : given;
    const own: Fields = { ...Object.fromEntries(inherited), ...recast };
    let context: PresenceContext = { role, isPartial: false, takesAnything: declared === undefined, isExact };
    if (role === 'branch') {
      const { optional, requiredIf, allowBlank, strict } = parent;
      const mayBeEmpty = optional || requiredIf || allowBlank || strict || parent.default !== undefined;
      context = { ...context, refusesEmpty: refusesEmpty ?? !mayBeEmpty };
      own.allowBlank = allowBlank;
    }
    const extended = pluginOf(classContext.Class)?.extend(
      classContext.Class,
      shared.name,
      { options: own },
      classContext.classWide,
    );
    return planValue(extended?.options ?? own, shared, context, extended);
  } catch (error) {
    throw error instanceof Mistake ? new Mistake(`in "${option}", ${error.message}`) : error;
  }
}

function checkChildOptions(options: RawOptions, role: Role): void {
  const has = (key: string): boolean => options[key] !== undefined && !isOptionOfType(options, key);
  const stray = ONLY_FOR_FIELDS.find(has);
  if (stray && role !== 'branch') throw new Mistake(`"${stray}" is for a field, not for its items. Move it out.`);
  const ofPresence = stray ?? PRESENCE_OPTIONS.find(has);
  if (ofPresence && role === 'branch') throw new Mistake(`"${ofPresence}" is for the union as a whole. Move it out.`);
  const reshaping = ofPresence ?? ['type', 'transform', 'formatter', 'lookup'].find(has);
  if (reshaping && role === 'key') throw new Mistake(`a key takes a string's rules only. Take "${reshaping}" out.`);
}

function checkAgainstChildren(field: FieldPlan, shape: Shape): void {
  if (
    field.formatted &&
    childrenOf(shape)
      .flatMap(withChildren)
      .some(({ lookup }) => lookup)
  ) {
    throw new Mistake('a formatter cannot go on a container whose items have a lookup. Use a transform.');
  }
  if (field.formatted && field.role !== 'field' && shape.kind !== 'scalar') {
    throw new Mistake('a formatter would hide this item from its rules. Move it to the field.');
  }
  if (field.options.allowDestroy && shape.kind !== 'scalar' && field.of?.shape.kind !== 'object') {
    throw new Mistake('"allowDestroy" is for an array of nested objects. Take it out.');
  }
}
