import { hasControlCharacters } from '../../core/base/blank';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import type { Script } from './script';
import { filledText, isSimpleScalar, isUntouched, notBlank, type Shortcut } from './shortcuts';

/** The ways to read the variable `sent` for a scalar. They may use the variables `value` and `hydration.medium`. */
export function scalarShortcuts(field: FieldPlan, sent: string, script: Script): Shortcut[] {
  const { code } = script;
  const { codec, options, tidy, type } = field;
  const isText = `typeof ${sent} === "string"`;
  const hasNoControls =
    options.controlCharacters === false ? code` && !(${isText} && ${hasControlCharacters}(${sent}))` : '';
  if (options.blankWords !== undefined) return [];
  if (type === 'any' && field.presence.takesAnything) {
    const isScalar = `(${isText} || typeof ${sent} === "number" || typeof ${sent} === "boolean")`;
    return [[isScalar + hasNoControls, codec.keepsOwn ? sent : code`${codec.read}(${sent})`]];
  }
  if (!isSimpleScalar(field)) return [];
  const own = code`${codec.holds}(${sent})${notBlank(field, sent, script)}${hasNoControls}`;
  if (type === 'string') return [[own, field.transforms.reduce((text, step) => code`${step}(${text})`, sent)]];
  const reads = code`${codec.holds}(value = ${codec.read}(${tidy ? code`${tidy}(${sent})` : sent}))`;
  // Under `strict` a form's text follows the format, and JSON's does not.
  if (field.asText && options.numberFormat) return codec.keepsOwn ? [[own, sent]] : [];
  const text: Shortcut = [`${isText} && ${filledText(sent, script)}${hasNoControls} && ${reads}`, 'value'];
  return codec.keepsOwn && tidy === undefined ? [[own, sent], text] : [text];
}

/** The way to read a null, where it needs no note. */
export function nullShortcuts({ combinations }: Plan, field: FieldPlan, sent: string): Shortcut[] {
  const { ifNull, requiredIf } = field.presence;
  const isPlain = combinations.length === 0 && requiredIf === undefined && !field.extension?.wrapRunner;
  return isPlain && (ifNull === 'null' || ifNull === 'unset')
    ? [[`${sent} === null`, ifNull === 'null' ? 'null' : 'undefined']]
    : [];
}

/** What a field holds if it is not sent, where that is known beforehand. */
export function unsentSource(field: FieldPlan, script: Script): string | undefined {
  const { ifMissing, default: given } = field.presence;
  if (field.extension?.wrapRunner) return undefined;
  if (ifMissing === 'unset' || ifMissing === 'refuse') return 'undefined';
  const isPrimitive = ['string', 'number', 'boolean'].includes(typeof given) && !Object.is(given, -0);
  const isAsRead =
    isUntouched(field) && field.options.transform === undefined && field.options.controlCharacters !== false;
  return isPrimitive && isSimpleScalar(field) && isAsRead && field.codec.read(given) === given
    ? script.constant(given)
    : undefined;
}
