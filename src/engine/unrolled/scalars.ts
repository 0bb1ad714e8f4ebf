import type { FieldPlan } from '../../plan/plan';
import type { Script } from './script';
import { filledText, isSimpleScalar, isUntouched, notBlank, type Shortcut } from './shortcuts';

/** The ways to read the variable `sent` for a scalar. They may use the variable `value`. */
export function scalarShortcuts(slot: FieldPlan, sent: string, script: Script): Shortcut[] {
  const { code } = script;
  const { codec, foreign } = slot;
  if (slot.verbatim && slot.type === 'any' && !slot.literal) {
    const isScalar = `typeof ${sent} === "string" || typeof ${sent} === "number" || typeof ${sent} === "boolean"`;
    return [[isScalar, foreign?.cast ? code`${foreign.cast}(${sent})` : sent]];
  }
  if (!isSimpleScalar(slot)) return [];
  const own: Shortcut = [code`${codec.holds}(${sent})${notBlank(slot, sent, script)}`, sent];
  if (slot.type === 'string') return [[own[0], slot.transforms.reduce((text, step) => code`${step}(${text})`, sent)]];
  const reads = code`${codec.holds}(value = ${codec.read}(${slot.tidy ? code`${slot.tidy}(${sent})` : sent}))`;
  const text: Shortcut = [`typeof ${sent} === "string" && ${filledText(sent, script)} && ${reads}`, 'value'];
  return codec.keepsOwn && slot.tidy === undefined ? [own, text] : [text];
}

/** What a field holds if it is not sent, where that is known beforehand. */
export function unsentSource(field: FieldPlan, script: Script): string | undefined {
  if (field.ifMissing === 'unset' && !field.foreign?.transformsAbsent) return 'undefined';
  return isOwnDefault(field) ? script.constant(field.default) : undefined;
}

/** Whether the default is a primitive that reading would leave as it is. */
function isOwnDefault(slot: FieldPlan): boolean {
  const isPrimitive = ['string', 'number', 'boolean'].includes(typeof slot.default) && !Object.is(slot.default, -0);
  const isAsRead = isUntouched(slot) && slot.options.transform === undefined;
  return isPrimitive && isSimpleScalar(slot) && isAsRead && slot.codec.read(slot.default) === slot.default;
}
