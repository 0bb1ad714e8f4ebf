import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { rule } from '../core/plan/rule';

const ALLOWED = /^(?:\*\/\*|[\w.+-]+\/(?:\*|[\w!#$&^.+-]+))$/;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const ANOTHER_TYPE = /,[^,;/]*\//;
const LONGEST_TYPE = 1000;

/**
 * A browser uses the last type of a list, so a file of the type `image/png;,text/html` would be served back as HTML.
 */
function hasSeveralTypes(type: string): boolean {
  return type.includes(',') && ANOTHER_TYPE.test(type.length > LONGEST_TYPE ? type : type.replace(QUOTED, ''));
}

/** Maps the names that Windows and old browsers send, without any `x-`, to the standard names. */
const ALIASES = new Map([
  ['application/csv', 'text/csv'],
  ['application/rar-compressed', 'application/vnd.rar'],
  ['application/zip-compressed', 'application/zip'],
  ['audio/m4a', 'audio/mp4'],
  ['audio/mp3', 'audio/mpeg'],
  ['audio/vnd.dlna.adts', 'audio/aac'],
  ['audio/vnd.wave', 'audio/wav'],
  ['audio/wave', 'audio/wav'],
  ['image/icon', 'image/vnd.microsoft.icon'],
  ['image/jpg', 'image/jpeg'],
  ['image/ms-bmp', 'image/bmp'],
  ['image/pjpeg', 'image/jpeg'],
  ['text/comma-separated-values', 'text/csv'],
  ['text/rtf', 'application/rtf'],
  ['text/xml', 'application/xml'],
  ['video/avi', 'video/msvideo'],
]);

/**
 * Windows sends the type of the program that opens a file. Only the extension tells these from Excel and Word files.
 */
const OPENED_BY_OFFICE = new Map([
  ['application/vnd.ms-excel .csv', 'text/csv'],
  ['application/msword .rtf', 'application/rtf'],
]);

function standardName(type: string, fileName = ''): string {
  const name = type.replace('/x-', '/');
  return OPENED_BY_OFFICE.get(`${name} ${fileName.slice(-4).toLowerCase()}`) ?? ALIASES.get(name) ?? name;
}

/** `mimeTypes`: the media types that a file may claim, such as `application/pdf` or `image/*`. */
export const mimeTypes = rule({
  fits: ['file'],
  prepare(argument) {
    const isType = (one: unknown): boolean => typeof one === 'string' && ALLOWED.test(one);
    if (!Array.isArray(argument) || argument.length === 0 || !argument.every(isType)) {
      throw new Mistake('"mimeTypes" takes a list of media types, such as ["application/pdf", "image/*"].');
    }
    const allowed = new Set(argument.map((one: string) => one.toLowerCase()));
    const known = new Set([...allowed].flatMap((one) => [one, standardName(one)]));
    const isAllowed = (type: string): boolean => known.has(type) || allowed.has(type.replace(/\/.+/, '/*'));
    const failure = new Failure('file_type', undefined, {
      wordedAs: 'file_type_list',
      onRequest: () => ({ list: [...allowed].join(', ') }),
    });
    return [
      {
        pure: true,
        test(value) {
          const { type, name } = value as { type?: unknown; name?: unknown };
          if (typeof type !== 'string' || hasSeveralTypes(type)) return failure;
          const essence = type.split(';', 1)[0].trim().toLowerCase();
          return allowed.has('*/*') || isAllowed(essence) || isAllowed(standardName(essence, String(name))) || failure;
        },
      },
    ];
  },
});
