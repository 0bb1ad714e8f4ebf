import { Mistake } from '../../base/declaration-error';
import { attributeOf } from '../../errors/languages';
import type { NamedStep } from '../../errors/raw-issue';
import type { RawOptions } from '../../plan/type';

/** Splits a field's name into words: `userID2` and `user_id2` both give `user` and `id2`. */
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
  const wire = underscores + wordsOf(name.slice(underscores.length)).join(keys === 'kebab-case' ? '-' : '_');
  return keys === 'CONSTANT_CASE' ? wire.toUpperCase() : wire;
}

/** Returns a field's wire names. The first is the one used in output. */
export function wiresOf(name: string, { from }: RawOptions, keys: unknown): string[] {
  const wires = Array.isArray(from) ? [...from] : [from ?? wireOf(name, keys)];
  if (wires.length > 0 && wires.every((wire) => typeof wire === 'string' && wire !== '' && wire !== '__proto__')) {
    return wires as string[];
  }
  throw new Mistake('a wire name must be a text that is not empty, and not "__proto__". Check "from" and "keys".');
}

/** How messages name a field. */
export type Labels = Pick<NamedStep, 'label' | 'innerLabel' | 'labelIn'>;

/**
 * Returns a field's labels for the start of a full message (`Zip code`) and for after another label (`zip code`).
 * `wire` is given if the class has `labels: 'wireName'`.
 */
export function labelsOf(className: string, name: string, declared: unknown, wire: string | undefined): Labels {
  const fixed = typeof declared === 'string' ? declared : wire;
  const words = wordsOf(name).join(' ').trim();
  let labelIn: Labels['labelIn'];
  if (typeof declared === 'function') labelIn = ({ locale }) => declared(locale);
  // Catalogs do not translate a wire name. Nor do they label a field with an empty label, whose messages stand alone.
  else if (declared || fixed === undefined) labelIn = (language) => attributeOf(language, className, name);
  return { label: fixed ?? words.charAt(0).toUpperCase() + words.slice(1), innerLabel: fixed ?? words, labelIn };
}
