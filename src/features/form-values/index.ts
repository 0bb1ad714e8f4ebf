import { DeclarationError } from '../../core/base/declaration-error';
import { Failure } from '../../core/base/failure';
import { type Fields, isPlainRecord, isRecord } from '../../core/base/records';
import { DESTROY } from '../../core/declare/variants';
import { unflatten } from '../../core/input/branches';
import { appends, Branch } from '../../core/input/flat-keys';
import { withSentDigits, LongNumber, withDigits } from '../../core/input/long-number';
import { NO_VALUE } from '../../core/input/pairs';
import type { FieldPlan, Nesting, Plan } from '../../core/plan/plan';
import { holdsSecret } from '../../core/plan/secrets';
import { childrenOf, nestingOf, plansIn } from '../../core/plan/walk';
import type { Container } from '../../core/plan/container';
import { BadParts } from '../../core/plan/read-failures';
import { booleanType } from '../../types/boolean';
import { hasParts } from '../../core/engine/hydrate/group-input';
import { admits, type Hydration, newHydration } from '../../core/engine/hydration';
import { childPosition } from '../../core/engine/places';
import { kindOf, kindsOf } from '../unions/json-kinds';
import { type InstanceState, type Position, unformatted } from '../../core/engine/state';
import { findState } from '../../core/engine/state-store';
import { classifyValue, keysOf } from '../../core/engine/tree';
import { inputText, firstText, isTypedValue, plainText } from './input-text';
import { changesIn, type HoldsChange } from './changes';
import { below, type NameStyle, type Place, topOf } from './input-names';
import { sentByKey, sentEntries } from './sent-parts';

/** Text by input name. A list of plain values has a list, and anything else one text. */
type FormValues = Record<string, string | string[]>;

/**
 * Every nested input repeats its parent's key in its name, so one long key could make the result far larger than the
 * input.
 */
const MAX_NAME_LENGTH = 1000;
/** Many long names could do the same. Once they have this many characters in total, only short names are returned. */
const MAX_TOTAL_OF_LONG_NAMES = 10_000_000;
const SHORT_NAME_LENGTH = 100;

/** The classes that an object may be of, with the keys that choose among them. */
type Classes = Pick<Nesting, 'plans'> & Partial<Nesting>;

/** The text that was sent for the declared fields, or that `assign` has been given since. */
export function formValues(
  state: InstanceState,
  except: readonly string[] = [],
  names: NameStyle = 'brackets',
): FormValues {
  const { plan, parent, field, notes } = state;
  // The result of a `unionOf` keeps the inputs of all its classes, as a nested object does.
  const classes = (parent === undefined && field && nestingOf(field)) || { plans: [plan] };
  for (const path of except) {
    if (declares([plan, ...classes.plans], String(path).split('.'))) continue;
    throw new DeclarationError(`${plan.name}.formValues: "${path}" is not a field. Name one, as in "user.password".`);
  }
  if (names !== 'brackets' && names !== 'dots') {
    throw new DeclarationError(`${plan.name}.formValues: "names" must be "brackets" or "dots".`);
  }
  const form = new Form(state, except);
  const hasOnlyBadTag = plan.choice !== undefined && notes?.fatal instanceof BadParts;
  if (notes?.fatal === undefined || hasOnlyBadTag) form.addObject(classes, state.input, topOf(names), state);
  return form.values();
}

class Form {
  private readonly texts = new Map<string, { readonly place: Place; readonly text: string | string[] }>();
  /** The input names of secret fields. Another class or branch may have read the same input. */
  private readonly secretNames = new Set<string>();
  private totalOfLongNames = 0;
  private readonly except: readonly string[];
  private readonly hydration: Hydration;
  private readonly holdsChange: HoldsChange;
  /**
   * The input names that each union was visited with. Without this, branches that share a nested union would double the
   * work at each level.
   */
  private readonly unionsSeen = new Map<FieldPlan, Set<string>>();

  constructor(root: InstanceState, except: readonly string[]) {
    this.except = except.map((path) => `${path}.`);
    this.hydration = newHydration(root.plan);
    this.holdsChange = changesIn(root);
  }

  values(): FormValues {
    const isSecret = ({ name, above }: Place): boolean =>
      this.secretNames.has(name) || (above !== undefined && isSecret(above));
    const values: FormValues = {};
    for (const [name, { place, text }] of this.texts) if (!isSecret(place)) values[name] = text;
    return values;
  }

  /**
   * Keeps the inputs of every class, because the user may have to correct the tag. `state` is the object that was
   * built.
   */
  addObject({ plans, tag, destroyed }: Classes, input: unknown, place: Place, state?: InstanceState): void {
    const sentTo = (plan: Plan): Map<string, unknown> =>
      new Map([...sentByKey(plan, input, this.hydration), ...(state?.notes?.assigned ?? [])]);
    const first = sentTo(plans[0]);
    const tagText = tag && firstText(first.get(tag.step.wire));
    const picked = state?.plan ?? (tag && (tag.plans.get(tagText?.trim() as string) ?? tag.otherwise));
    if (tag && !picked?.byWire.has(tag.step.wire)) this.set(below(place, tag.step.wire, tag.step.name), tagText);

    for (const wire of secretWires(plans, tag && picked)) this.secretNames.add(below(place, wire).name);
    const seen = new Set<string>();
    for (const plan of new Set([picked ?? plans[0], ...plans])) {
      const sent = plan === plans[0] ? first : sentTo(plan);
      for (const field of plan.fields.filter(({ wire }) => !seen.has(wire))) {
        const [value, at] = [sent.get(field.wire), below(place, field.wire, field.name)];
        if (value !== undefined) seen.add(field.wire);
        const held = plan === state?.plan ? unformatted(state, field, state.target[field.name]) : undefined;
        if (state && this.holdsChange(state, field, held))
          this.addCurrentValue(state, field, held, undefined, value, at);
        else this.add(field, value, at);
      }
    }
    if (destroyed)
      this.set(below(place, DESTROY), firstText(first.get(DESTROY), booleanType.prepare(plans[0].options)));
  }

  /** Uses the field's current value, for when an object in it has changed. Each object stores its own input. */
  private addCurrentValue(
    state: InstanceState,
    field: FieldPlan,
    value: unknown,
    position: Position,
    sent: unknown,
    place: Place,
  ): void {
    if (this.isLeftOut(place)) return;
    const held = classifyValue(field, value, state, position);
    if (held.kind === 'leaf') return this.add(field, sent, place);
    if (held.kind === 'object') return this.addInstance(held.state, place);
    const { container, entries } = held;
    const before = sentEntries(field, container, sent, this.hydration) as Fields | undefined;
    for (const key of keysOf(entries)) {
      const [child, entry] = [container.childAt(key), (entries as Fields)[key]];
      this.addCurrentValue(state, child, entry, childPosition(position, key), before?.[key], below(place, key));
    }
  }

  private addInstance(state: InstanceState, place: Place): void {
    this.addObject((state.field && nestingOf(state.field)) ?? { plans: [state.plan] }, state.input, place, state);
  }

  private add(field: FieldPlan, given: unknown, place: Place): void {
    const { shape } = field;
    const sent = given === NO_VALUE ? field.presence.noValue : given;
    if (sent === undefined || sent === null || sent instanceof Failure || this.isLeftOut(place)) return;
    if ((field.of ?? field).codec.isFile) return;
    if (shape.kind === 'scalar') return this.addScalar(field, sent, place);

    if (plainText(sent) !== undefined) {
      const text = shape.kind === 'union' ? inputText(field, sent) : inputText(field.of ?? field, sent);
      // JSON text may hold a field that is to be left out.
      const hides = this.hidesInside(place) || holdsSecret(field);
      const mayShow = !hides || (shape.kind === 'union' && !/^\s*\[|\{/.test(text ?? ''));
      if (mayShow && text !== undefined) this.set(place, isPlainList(field) ? [text] : text);
    } else if (shape.kind === 'union') this.addBranches(field, shape.branches, sent, place);
    else if (shape.kind === 'container') this.addEntries(field, shape.container, sent, place);
    else {
      const instance = findState(sent);
      if (instance !== undefined) this.addInstance(instance, place);
      else if (sent instanceof Branch ? !sent.entries.some(appends) : isRecord(sent))
        this.addObject(shape.nesting, sent, place);
    }
  }

  private addScalar(field: FieldPlan, sent: unknown, place: Place): void {
    const plain = sent instanceof LongNumber ? sent : unflatten(sent, this.hydration.levels);
    const isInParts =
      field.codec.isUntyped || (hasParts(field) && isPlainRecord(plain)) || field.codec.isExternalSchema;
    if (isInParts) this.addUndescribed(plain, place);
    else this.set(place, inputText(field, plain));
  }

  /** Keeps the inputs of every branch that takes this kind of value. If two have the same name, the earlier wins. */
  private addBranches(field: FieldPlan, branches: readonly FieldPlan[], sent: unknown, place: Place): void {
    const names = this.unionsSeen.get(field) ?? new Set();
    if (names.has(place.name)) return;
    this.unionsSeen.set(field, names.add(this.countName(place)));
    // A branch that takes any key would show a field that is to be left out.
    const allowed = this.hidesInside(place) || holdsSecret(field) ? branches.filter(({ nests }) => nests) : branches;
    const ofKind = allowed.filter((branch) => kindsOf(branch).includes(kindOf(sent)));
    if (ofKind.length === 0 && Array.isArray(sent) && allowed === branches)
      return this.set(place, inputText(field, sent));
    for (const branch of (ofKind.length > 0 ? ofKind : allowed).toReversed()) this.add(branch, sent, place);
  }

  private addEntries(field: FieldPlan, container: Container<FieldPlan>, sent: unknown, place: Place): void {
    const entries = sentEntries(field, container, sent, this.hydration);
    if (entries === undefined) return;
    const keys = [...keysOf(entries)];
    const sentAt = (key: number | string): unknown => withSentDigits(entries, key, (entries as Fields)[key]);
    // A tuple may have been sent more items than it declares.
    const childAt = (key: number | string): FieldPlan | undefined => container.childAt(key);
    const isPlain = isPlainList(field);
    // An item with no text becomes an empty string, so that the others keep their indexes.
    if (isPlain)
      this.set(
        place,
        keys.map((at) => inputText(childAt(at) ?? field, sentAt(at)) ?? ''),
      );
    for (const key of keys) {
      const [child, entry] = [childAt(key), sentAt(key)];
      const isShown = isPlain && (!isRecord(entry) || isTypedValue(entry));
      if (child !== undefined && !isShown) this.add(child, entry, below(place, key));
    }
  }

  /** Adds the parts of a date, an `any` or a user's type, which have no declarations. */
  private addUndescribed(sent: unknown, place: Place): void {
    const isList = Array.isArray(sent);
    // An upload from a framework is a record too, which holds bytes.
    if (!isList && (!isPlainRecord(sent) || Object.values(sent).some(ArrayBuffer.isView))) {
      return this.set(place, plainText(sent));
    }
    const entries = Object.entries(withDigits(sent as Fields));
    if (place.depth > this.hydration.limits.depth || !admits(this.hydration, entries.length)) return;
    const texts = isList ? withDigits(sent).map(plainText) : [undefined];
    if (!texts.includes(undefined)) return this.set(place, texts as string[]);
    for (const [key, inner] of entries) this.addUndescribed(inner, below(place, key));
  }

  private set(place: Place, text: string | string[] | undefined): void {
    if (text !== undefined && !this.isLeftOut(place)) this.texts.set(this.countName(place), { place, text });
  }

  /** Counts a name against the limit for long names, and returns it. */
  private countName({ name }: Place): string {
    if (name.length > SHORT_NAME_LENGTH) this.totalOfLongNames += name.length;
    return name;
  }

  private isLeftOut({ name, path, depth }: Place): boolean {
    const longest = this.totalOfLongNames > MAX_TOTAL_OF_LONG_NAMES ? SHORT_NAME_LENGTH : MAX_NAME_LENGTH;
    return name.length > longest || depth > this.hydration.limits.depth + 1 || this.except.includes(path);
  }

  private hidesInside({ path }: Place): boolean {
    return this.except.some((one) => one.startsWith(path));
  }
}

/**
 * The keys of an object that a form must not show. Unless a tag has picked a class that declares the key, the value may
 * have been meant for any class. If several fields share a key, only the first is visited. So a secret nested in any of
 * them hides the whole key.
 */
function secretWires(plans: readonly Plan[], picked: Plan | undefined): string[] {
  const isShared = ({ wire }: FieldPlan): boolean => plans.filter(({ byWire }) => byWire.has(wire)).length > 1;
  return [...plans, ...(picked ? [picked] : [])].flatMap((plan) =>
    plan.fields.flatMap((field) => {
      const isSettled = picked?.byWire.has(field.wire);
      const hides = field.secret ? plan === picked || !isSettled : !isSettled && holdsSecret(field) && isShared(field);
      return hides ? field.wires : [];
    }),
  );
}

function declares(plans: readonly Plan[], [name, ...rest]: readonly string[]): boolean {
  return plans.some((plan) => {
    const field = plan.byName.get(name);
    return field !== undefined && (rest.length === 0 || declares(plansIn(field), rest));
  });
}

function isPlainList({ shape }: FieldPlan): boolean {
  const isPlain = (child: FieldPlan): boolean =>
    child.shape.kind === 'scalar' || (child.shape.kind === 'union' && child.shape.branches.every(isPlain));
  return shape.kind === 'container' && shape.isList && childrenOf(shape).every(isPlain);
}
