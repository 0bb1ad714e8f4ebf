import { Mistake } from '../../base/declaration-error';
import type { RawOptions } from '../../types/type';

/** The words of a field's name: `userID2` and `user_id2` both give `user` and `id2`. */
function wordsOf(name: string): string[] {
  if (/^[a-z\d]+$/.test(name)) return [name];
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1_$2')
    .toLowerCase()
    .split('_');
}

/** The wire name that the class option `keys` gives a field. */
export function wireOf(name: string, keys: unknown): unknown {
  if (typeof keys === 'function') return keys(name);
  if (keys === undefined) return name;
  const [underscores] = /^_*/.exec(name) as RegExpExecArray;
  return underscores + wordsOf(name.slice(underscores.length)).join(keys === 'kebab-case' ? '-' : '_');
}

/** A field's wire names, the first being the one that is written back. */
export function wiresOf(name: string, { from }: RawOptions, keys: unknown): string[] {
  const wires = [from ?? wireOf(name, keys)].flat();
  if (wires.length > 0 && wires.every((wire) => typeof wire === 'string' && wire !== '' && wire !== '__proto__')) {
    return wires as string[];
  }
  throw new Mistake('a wire name must be a text that is not empty, and not "__proto__". Check "from" and "keys".');
}

/** A field's name in a full message, at its start (`Zip code`) and after another name (`zip code`). */
export function labelsOf(name: string, { label }: RawOptions): { label: string; innerLabel: string } {
  if (typeof label === 'string') return { label, innerLabel: label };
  const words = wordsOf(name).join(' ').trim();
  return { label: words.charAt(0).toUpperCase() + words.slice(1), innerLabel: words };
}
