import { Mistake } from '../../base/declaration-error';
import { attributeOf } from '../../errors/locales/registry';
import type { NamedStep } from '../../errors/raw-issue';
import type { RawOptions } from '../../plan/type';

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
  const wire = underscores + wordsOf(name.slice(underscores.length)).join(keys === 'kebab-case' ? '-' : '_');
  return keys === 'CONSTANT_CASE' ? wire.toUpperCase() : wire;
}

/** A field's wire names, the first being the one that is written back. */
export function wiresOf(name: string, { from }: RawOptions, keys: unknown): string[] {
  const wires = [from ?? wireOf(name, keys)].flat();
  if (wires.length > 0 && wires.every((wire) => typeof wire === 'string' && wire !== '' && wire !== '__proto__')) {
    return wires as string[];
  }
  throw new Mistake('a wire name must be a text that is not empty, and not "__proto__". Check "from" and "keys".');
}

/** How messages name a field. */
export type Labels = Pick<NamedStep, 'label' | 'innerLabel' | 'labelIn'>;

/**
 * A field's name in a full message, at its start (`Zip code`) and after another name (`zip code`).
 * `wire` is given where the class has `labels: 'wireName'`.
 */
export function labelsOf(className: string, name: string, declared: unknown, wire: string | undefined): Labels {
  const fixed = typeof declared === 'string' ? declared : wire;
  const words = wordsOf(name).join(' ').trim();
  let labelIn: Labels['labelIn'];
  if (typeof declared === 'function') labelIn = ({ locale }) => declared(locale);
  // A catalog does not translate a wire name, nor name a field whose messages are written to stand alone.
  else if (declared || fixed === undefined) labelIn = (language) => attributeOf(language, className, name);
  return { label: fixed ?? words.charAt(0).toUpperCase() + words.slice(1), innerLabel: fixed ?? words, labelIn };
}
