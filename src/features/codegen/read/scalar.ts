import { hasControlCharacters, trimText } from '../../../core/base/blank';
import type { FieldPlan, Plan } from '../../../core/plan/plan';
import { all, notBlankText, hasScalarType } from '../conditions';
import { isAnyValue, isPlainScalar, isSimpleScalar, isText } from '../facts';
import { acceptsUntyped } from '../runtime';
import type { Script } from '../script';
import { IS_WIRE_INPUT } from './context';

/** A fast path: a condition, and an expression with the result that the closures would then return. */
export type FastPath = readonly [condition: string, result: string];

/** The fast paths that read the variable `sent` for a scalar. They may overwrite the variable `value`. */
export function scalarPaths(field: FieldPlan, sent: string, script: Script): FastPath[] {
  if (!isPlainScalar(field)) return [];
  if (isAnyValue(field)) {
    const isScalar = `(typeof ${sent} === "string" || typeof ${sent} === "number" || typeof ${sent} === "boolean")`;
    const result = field.codec.keepsOwn ? sent : script.code`${field.codec.read}(${sent})`;
    return [[all(isScalar, allowedText(field, sent, script)), result]];
  }
  const own = ownValuePath(field, sent, script);
  return [...(own ? [own] : []), ...(isText(field) ? [] : convertingPaths(field, sent, script))];
}

/** The fast path for a list or an object in an `any` field. Unlike the others, it counts entries against the limits. */
export function untypedPaths(field: FieldPlan, script: Script): FastPath[] {
  if (!isAnyValue(field) || !field.codec.keepsOwn) return [];
  const isJson = script.code`(${Array.isArray}(item) || typeof item === "object" && item?.constructor === ${Object})`;
  const allowsControls = `${field.options.controlCharacters !== false}`;
  return [[script.code`${isJson} && ${acceptsUntyped}(item, hydration, ${allowsControls})`, 'item']];
}

/** The fast path for a value that is already of the field's type, if the type keeps such a value. */
export function ownValuePath(field: FieldPlan, sent: string, script: Script): FastPath | undefined {
  if (!field.codec.keepsOwn || (field.tidy !== undefined && !isText(field))) return undefined;
  const transformed = field.transforms.reduce((text, step) => script.code`${step}(${text})`, sent);
  return [all(hasScalarType(field, sent, script), allowedText(field, sent, script)), transformed];
}

/** The fast paths for a value that the type must convert. */
export function convertingPaths(field: FieldPlan, sent: string, script: Script): FastPath[] {
  const { code } = script;
  const { codec, tidy, asText, options, readsDigits } = field;
  const converts = (given: string): string => code`${codec.holds}(value = ${codec.read}(${given}))`;
  const isReadText = all(
    `typeof ${sent} === "string"`,
    options.numberFormat ? IS_WIRE_INPUT : '',
    notBlankText(sent, script),
    allowedText(field, sent, script),
    converts(tidy ? code`${tidy}(${sent})` : sent),
  );
  // Under `strict`, a form's text follows `numberFormat`, and JSON's text does not.
  const ofText: FastPath[] = asText && options.numberFormat ? [] : [[isReadText, 'value']];
  const isNumber = readsDigits ? '' : `typeof ${sent} === "number" || `;
  const ofOther: FastPath = [code`(${isNumber}${sent} instanceof ${Date}) && ${converts(sent)}`, 'value'];
  return codec.keepsOwn ? ofText : [...ofText, ofOther];
}

/** The condition that the value is not text that the field refuses or counts as blank. */
function allowedText({ options }: FieldPlan, sent: string, { code }: Script): string {
  const words = options.blankWords as readonly string[] | undefined;
  const conditions = [
    ...(options.controlCharacters === false ? [code`!${hasControlCharacters}(${sent})`] : []),
    ...(words ? [code`!${new Set(words)}.has(${trimText}(${sent}))`] : []),
  ];
  return conditions.length > 0 ? `(typeof ${sent} !== "string" || ${all(...conditions)})` : '';
}

/** Whether a class must note that a field was sent null, blank or empty. */
export function notesBlanks({ combinations }: Plan, { presence }: FieldPlan): boolean {
  return combinations.length > 0 || presence.requiredIf !== undefined;
}

/** The source of what a value holds if it is sent as null, if that is a constant. */
export function nullResult({ presence: { ifNull }, extension }: FieldPlan): 'null' | 'undefined' | undefined {
  if (extension?.wrapRunner) return undefined;
  return ifNull === 'null' ? 'null' : ifNull === 'unset' ? 'undefined' : undefined;
}

/** The condition that the variable `sent` is null, or is empty text that the field reads as it reads null. */
export function isNull({ presence, codec }: FieldPlan, sent: string): string {
  const isSame = presence.ifBlank === presence.ifNull && !presence.isStrict && !codec.isFile;
  return isSame ? `(${sent} === null || ${sent} === "")` : `${sent} === null`;
}

/** The source of what a field holds if it is not sent, if that is a constant. */
export function unsentResult(field: FieldPlan, script: Script): string | undefined {
  const { ifMissing, default: given } = field.presence;
  if (field.extension?.wrapRunner) return undefined;
  if (ifMissing === 'unset' || ifMissing === 'refuse') return 'undefined';
  if (ifMissing === 'default' && given === null) return 'null';
  return isKeptAsDeclared(field, given) ? script.constant(given) : undefined;
}

/** Whether a value in a declaration, such as a default, is a primitive that the field reads unchanged. */
export function isKeptAsDeclared(field: FieldPlan, given: unknown): boolean {
  const isPrimitive = ['string', 'number', 'boolean'].includes(typeof given) && !Object.is(given, -0);
  const isUnchanged =
    field.transforms.length === 0 &&
    field.options.transform === undefined &&
    !(field.options.controlCharacters === false && typeof given === 'string' && hasControlCharacters(given));
  return isPrimitive && isSimpleScalar(field) && isUnchanged && field.codec.read(given) === given;
}
