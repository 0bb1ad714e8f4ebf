import { Mistake } from '../../core/base/declaration-error';
import { own, put } from '../../core/base/records';
import { hasParts } from '../../core/engine/hydrate/group-input';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { isAccepted, type Accepts } from '../../http/body/accepts';
import type { Kind } from '../../http/body/body';
import { alternativesOf } from '../../http/placed-fields';
import type { ExtraKey } from '../../features/json-schema/context';
import { anyOf, distinct } from '../../features/json-schema/keywords';
import { tagKey } from '../../features/json-schema/nested-schema';
import { documented } from '../../features/json-schema/object-schema';
import { isRequired } from '../../features/json-schema/presence';
import type { JsonSchema } from '../../core/plan/type';
import type { MediaTypeObject, OperationObject } from '../objects';
import { textSchema } from './parameters';
import { holdsFile, isWholeBody, type PlacedFields, type Placement } from './placement';
import { plainSchema } from '../plain-schema';
import { closedIn, examplesIn, type RequestContext } from './request';
import { styleOf } from './styles';
import { supplyOn, withoutSuppliedKeys } from './supplied-fields';

/** One way to send a body. */
type Media = MediaTypeObject & { readonly type: string; readonly schema: JsonSchema };

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const TEXT = 'text/plain';
const BYTES = 'application/octet-stream';

const TYPES: Readonly<Record<Kind, string>> = { json: JSON_TYPE, form: FORM, multipart: MULTIPART };

/** Throws a `Mistake` if no kind of body that a service accepts can carry its params. */
export function checkAccepts(accepts: Accepts, { classes }: Placement, isList: boolean): void {
  if (accepts === undefined) return;
  if (isList && !accepts.includes('json')) throw new Mistake('an array is sent as JSON. Add "json" to "accepts".');
  for (const { plan, body } of classes) {
    const whole = body.find(isWholeBody);
    if (whole !== undefined && wholeBodyTypes(whole, accepts).length === 0) {
      throw new Mistake(`${plan.name}.${whole.name} takes no body that "accepts" lists. Take "accepts" out.`);
    }
    const file = body.find((field) => field !== whole && isFile(field) && isRequired(field, plan, 'input'));
    if (file !== undefined && !accepts.includes('multipart')) {
      throw new Mistake(`${plan.name}.${file.name} is a file. Add "multipart" to "accepts".`);
    }
  }
}

/** Describes the body, if any param is in it. A `unionOf` accepts the body of any of its classes. */
export function requestBodyOf(request: RequestContext): OperationObject['requestBody'] {
  return request.describer.inRequest(supplyOn(request.pathParams), () => describeBody(request));
}

function describeBody(request: RequestContext): OperationObject['requestBody'] {
  const { classes, describer, plan, tag } = request;
  if (request.isList) {
    const schema = plainSchema({ type: 'array', items: describer.object(plan, closedIn(request, plan)) });
    const examples = examplesIn(request, (rows) => (rows as unknown[]).map((row) => withoutSuppliedKeys(row, plan)));
    return { required: true, content: { [JSON_TYPE]: { schema, examples } } };
  }
  const all = classes.flatMap((placed) => mediaOf(request, placed));
  if (all.length === 0) return undefined;

  const hasTag = tag?.place === 'body';
  const content: Record<string, MediaTypeObject> = {};
  for (const type of new Set(all.map((media) => media.type))) {
    const alike = all.filter((media) => media.type === type);
    const schemas = distinct(alike.map(({ schema }) => plainSchema(schema)));
    const encoding = Object.assign({}, ...alike.map((media) => media.encoding));
    content[type] = {
      schema: hasTag && schemas.length > 1 ? { oneOf: schemas } : anyOf(schemas),
      ...(Object.keys(encoding).length > 0 && { encoding }),
      examples: examplesIn(request, (example) => bodyIn(withoutSuppliedKeys(example, plan) as object, request)),
    };
  }
  return { required: classes.every((placed) => needsBody(request, placed)), content };
}

function mediaOf(request: RequestContext, { plan, body }: PlacedFields): Media[] {
  const whole = body.find(isWholeBody);
  const { accepts, describer } = request;
  if (whole !== undefined) {
    return accepts ? acceptedWholeBodyMedia(request, whole, plan) : wholeBodyMedia(request, whole, plan);
  }
  const keys = extraKeysOf(request, plan);
  if (body.length + keys.length === 0) return [];
  const kinds = accepts ?? [body.some(holdsFile) ? 'multipart' : 'json'];
  return kinds.map((kind) => {
    // Only a multipart body can carry a file.
    const fields = body.filter((field) => kind === 'multipart' || !isFile(field) || describer.isRequired(field, plan));
    return kind === 'json' ? json(request, plan, fields, keys) : form(TYPES[kind], request, plan, fields, keys);
  });
}

function json(request: RequestContext, plan: Plan, fields: readonly FieldPlan[], keys: readonly ExtraKey[]): Media {
  const { describer } = request;
  const closed = closedIn(request, plan);
  const isAll = fields.length === documented(plan).length;
  const schema = isAll ? describer.object(plan, closed, keys) : describer.fields(plan, fields, closed, keys);
  return { type: JSON_TYPE, schema };
}

/** Whether a field takes only a file, or a list of them. */
function isFile(field: FieldPlan): boolean {
  return alternativesOf(field).every((branch) => (branch.of ?? branch).codec.isFile);
}

function extraKeysOf({ tag }: RequestContext, plan: Plan): ExtraKey[] {
  return tag?.place === 'body' ? [tagKey(tag, plan)] : [];
}

/** A file is sent as its bytes, under its own type. A string may be sent as plain text. */
function wholeBodyMedia(request: RequestContext, field: FieldPlan, plan: Plan): Media[] {
  const branches = alternativesOf(field);
  const raw = branches.flatMap((branch) => {
    const types = branch.codec.isFile ? (mimeTypesOf(branch) ?? [BYTES]) : branch.codec.isText ? [TEXT] : [];
    return types.map((type) => ({ type, schema: textSchema(request, branch, plan) }));
  });
  const others = branches.filter(({ codec }) => !codec.isFile);
  if (others.length === branches.length && !holdsFile(field)) {
    return [...raw, { type: JSON_TYPE, schema: request.describer.value(field, plan, closedIn(request, plan)) }];
  }
  const typeOf = (branch: FieldPlan): string => (holdsFile(branch) ? MULTIPART : JSON_TYPE);
  return [...raw, ...others.map((branch) => ({ type: typeOf(branch), schema: textSchema(request, branch, plan) }))];
}

function acceptedWholeBodyMedia(request: RequestContext, field: FieldPlan, plan: Plan): Media[] {
  const value = (): JsonSchema => request.describer.value(field, plan, closedIn(request, plan));
  return wholeBodyTypes(field, request.accepts).map((type) => ({
    type,
    schema: type === JSON_TYPE && !holdsFile(field) ? value() : textSchema(request, field, plan),
  }));
}

/** The content types in which a field can take the whole body, of those that a route accepts. */
function wholeBodyTypes(field: FieldPlan, accepts: Accepts): string[] {
  const types = (accepts ?? []).map((kind) => TYPES[kind]);
  if (field.codec.isFile) return mimeTypesOf(field)?.filter((type) => isAccepted(type, accepts)) ?? types;
  return hasParts(field) ? types : types.filter((type) => type === JSON_TYPE);
}

function form(
  type: string,
  request: RequestContext,
  plan: Plan,
  fields: readonly FieldPlan[],
  keys: readonly ExtraKey[],
): Media {
  const schema = request.describer.fields(plan, fields, closedIn(request, plan), keys);
  const encoding: NonNullable<MediaTypeObject['encoding']> = {};
  for (const field of fields) {
    const style = styleOf(field, 'body');
    const file = alternativesOf(field)
      .map((branch) => branch.of ?? branch)
      .find(({ codec }) => codec.isFile);
    const contentType = file && mimeTypesOf(file)?.join(', ');
    // With no encoding, a multipart body sends an object as JSON text, and a list as one part for each item.
    const asJson = type === FORM && { contentType: JSON_TYPE };
    const written = file ? contentType && { contentType } : style === 'json' ? asJson : style;
    for (const wire of field.wires.filter((one) => !keys.some(([key]) => key === one))) {
      put(schema.properties as object, wire, textSchema(request, field, plan));
      if (written) put(encoding, wire, written);
    }
  }
  return { type, schema, encoding };
}

function mimeTypesOf({ options }: FieldPlan): readonly string[] | undefined {
  return options.mimeTypes as readonly string[] | undefined;
}

function needsBody(request: RequestContext, { plan, body }: PlacedFields): boolean {
  return (
    body.some((field) => request.describer.isRequired(field, plan)) ||
    extraKeysOf(request, plan).some(([, , required]) => required) ||
    plan.combinations.some((one) => !one.allows(0) && one.fields.every((field) => body.includes(field)))
  );
}

/** The body of an example of a whole request. */
function bodyIn(example: object, { classes, tag }: RequestContext): unknown {
  const fields = classes.flatMap(({ body }) => body);
  if (fields.every(isWholeBody) && fields.length > 0) {
    return fields.map(({ wire }) => own(example, wire)).find((value) => value !== undefined);
  }
  const wires = [...fields.flatMap((field) => field.wires), ...(tag?.place === 'body' ? [tag.key] : [])];
  return Object.fromEntries(Object.entries(example).filter(([key]) => wires.includes(key)));
}
