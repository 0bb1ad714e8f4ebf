import type { ValidationArguments } from '../validator-storage';

/**
 * Fills the tokens of a message exactly as class-validator does. It replaces one kind of token after another, so
 * `$property` in a sent value is replaced too. Migrated fields use ../messages.ts, which avoids that.
 */
export function fillMessage(message: unknown, args: ValidationArguments, shownTypes: readonly string[]): string {
  const template: unknown =
    typeof message === 'function' ? message(args) : typeof message === 'string' ? message : undefined;
  if (!template) return template as string;
  let text = template as string;
  if (Array.isArray(args.constraints)) {
    args.constraints.forEach((constraint: unknown, at) => {
      text = text.replaceAll(`$constraint${at + 1}`, textOf(constraint));
    });
  }
  if (shownTypes.includes(typeof args.value)) text = text.replaceAll('$value', args.value as string);
  return text.replaceAll('$property', args.property).replaceAll('$target', args.targetName);
}

function textOf(constraint: unknown): string {
  if (Array.isArray(constraint)) return constraint.join(', ');
  return `${typeof constraint === 'symbol' ? constraint.description : constraint}`;
}
