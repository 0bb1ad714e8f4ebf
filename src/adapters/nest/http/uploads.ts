// Nest's file interceptors read the body themselves, and leave its files as multer does, on either platform.
// The route has asked for those files, so one that the class does not declare is for `@UploadedFile()`.
import { andThen, type Eventually } from '../../../core/base/promises';
import { isRecord, type Fields } from '../../../core/base/records';
import { describePlan, type ClassDescription, type FieldDescription } from '../../../features/describe';
import type { Source } from '../../../core/input/sources';
import type { Plan } from '../../../core/plan/plan';
import { membersOf } from '../../../core/plan/walk';
import { multerInput, type MulterRequest } from '../../express/multer';
import { parsedParts } from '../../../http/body/parsed-parts';
import { repairName } from '../../../types/file';

interface InterceptedRequest extends MulterRequest {
  readonly body: Fields;
}

/** Whether an interceptor has read a request's body and taken a file from it. */
export function wasIntercepted(request: { readonly body?: unknown }): request is InterceptedRequest {
  return isRecord(request.body) && uploadsOf(request as MulterRequest).length > 0;
}

/** The fields that the interceptor has read, with those of its files that the class declares. */
export function interceptedBody(request: InterceptedRequest, plan: Plan): Eventually<Source> {
  const classes = membersOf(plan).map(describePlan);
  const files = uploadsOf(request).filter(({ fieldname }) =>
    classes.some((one) => declares(one, repairName(fieldname as string))),
  );
  return andThen(multerInput(request.body, { files }), (form) => parsedParts(form, plan));
}

function uploadsOf({ file, files }: MulterRequest): Fields[] {
  // Under @fastify/multipart both are methods, until an interceptor replaces them.
  if (typeof file !== 'object' && typeof files !== 'object') return [];
  const all = [file, ...Object.values(files ?? {}).flat()];
  return all.filter((one): one is Fields => isRecord(one) && typeof one.fieldname === 'string');
}

/** Whether a key such as `dogs[0][photo]` or `owner.photo` leads to a field of the class. */
function declares({ fields }: ClassDescription, key: string): boolean {
  return Object.values(fields).some((field) =>
    field.wireNames.some((wire) => key.startsWith(wire) && leadsInto(field, key.slice(wire.length))),
  );
}

/** `rest` is what a key has after the field's own name. */
function leadsInto({ of, classes }: FieldDescription, rest: string): boolean {
  if (rest === '') return true;
  const step = /^(?:\[([^\]]*)\]|\.([^.[]*))/.exec(rest);
  if (step === null) return false;
  const after = rest.slice(step[0].length);
  if (classes !== undefined) return classes.some((one) => declares(one, (step[1] ?? step[2]) + after));
  return of === undefined || leadsInto(of, after);
}
