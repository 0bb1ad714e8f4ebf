import type { Security } from '../definition';
import { checkDocument } from '../document';
import { HEADS, SchemaWriter } from './markdown-schemas';
import { code, jsonBlock, table, text } from './markdown-syntax';
import type { MediaTypeObject, OpenApiDocument, OperationObject, ParameterObject } from '../objects';
import { inlineProse, prose } from './prose';

/** A paragraph, a heading or a table. An empty one is falsy. */
type Block = string | false | undefined;

/** The document as one page of GitHub's Markdown: a section for each service, and then the schemas that they use. */
export function markdownDocs(document: OpenApiDocument): string {
  checkDocument('markdownDocs', document);
  const { info, servers = [], paths, security } = document;
  const writer = new SchemaWriter(document.components?.schemas ?? {});
  const operations = Object.entries(paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).flatMap(([method, operation]) => [
      `## ${method.toUpperCase()} ${text(path)}`,
      ...introduction({ security, ...operation }),
      ...parameters(operation.parameters ?? [], writer),
      ...body(operation, writer),
      ...responses(operation, writer),
    ]),
  );
  const schemas = writer.linked();
  const blocks: Block[] = [
    `# ${text(info.title)}`,
    `Version ${text(info.version)}`,
    info.description && prose(info.description),
    servers
      .map(({ url, description }) => `- ${code(url)}${description ? `: ${inlineProse(description)}` : ''}`)
      .join('\n'),
    ...operations,
    schemas.length > 0 && '## Schemas',
    ...schemas,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function introduction({ summary, description, deprecated, tags = [], security = [] }: OperationObject): Block[] {
  return [
    deprecated && '**Deprecated.**',
    summary && text(summary),
    description && prose(description),
    tags.length > 0 && `Tags: ${tags.map(text).join(', ')}`,
    security.length > 0 && `Security: ${security.map(schemesIn).join(', or ')}`,
  ];
}

function schemesIn(needs: Security[number]): string {
  const named = ([name, scopes]: [string, readonly string[]]): string =>
    code(name) + (scopes.length > 0 ? ` (${scopes.map(text).join(', ')})` : '');
  return Object.entries(needs).map(named).join(' and ') || 'none';
}

function parameters(all: readonly ParameterObject[], writer: SchemaWriter): Block[] {
  const rows = all.flatMap(({ name, in: place, required, description, deprecated, content, ...own }) => {
    const schema = { ...(own.schema ?? content?.['application/json']?.schema), description, deprecated };
    const how = content ? ', as JSON' : own.style === 'deepObject' ? `, as ${code(`${name}[key]`)}` : '';
    return [
      [code(name), place + how, ...writer.cells(schema, required)],
      ...writer.rows(schema, name).map(([inner, ...cells]) => [inner, '', ...cells]),
    ];
  });
  return rows.length > 0 ? ['**Params**', table(['Name', 'In', ...HEADS], rows)] : [];
}

function body({ requestBody }: OperationObject, writer: SchemaWriter): Block[] {
  return Object.entries(requestBody?.content ?? {}).flatMap(([type, media]) => {
    const schema = writer.resolved(media.schema ?? {});
    const [shown, , rules] = writer.cells(schema, true);
    const kind = schema.properties ? '' : `: ${[shown, rules].filter(Boolean).join('; ')}`;
    const said = typeof schema.description === 'string' && prose(schema.description);
    return [`**Body** (${code(type)})${kind}`, said, writer.table(schema), ...examples(media, 'Example')];
  });
}

function responses(operation: OperationObject, writer: SchemaWriter): Block[] {
  const all = Object.entries(operation.responses);
  const rows = all.map(([status, { description, content = {} }]) => {
    const bodies = Object.entries(content).map(([type, { schema }]) => (schema ? writer.type(schema) : code(type)));
    return [status, inlineProse(description), bodies.join(' or ')];
  });
  const details = all.flatMap(([status, { content = {}, headers = {} }]) => {
    const headerRows = Object.entries(headers).map(([name, { schema, required, ...notes }]) => [
      code(name),
      ...writer.cells({ ...schema, ...notes }, required),
    ]);
    return [
      headerRows.length > 0 && `The headers of ${status}:`,
      table(['Name', ...HEADS], headerRows),
      ...Object.values(content).flatMap((media) => {
        const fields = writer.table(media.schema ?? {});
        return [fields && `The body of ${status}:`, fields, ...examples(media, `Example of ${status}`)];
      }),
    ];
  });
  return ['**Responses**', table(['Status', 'Description', 'Body'], rows), ...details];
}

function examples({ example, examples: titled = {} }: MediaTypeObject, lead: string): Block[] {
  return [
    ...(example === undefined ? [] : [`${lead}:`, jsonBlock(example)]),
    ...Object.entries(titled).flatMap(([title, { value }]) => [`${lead}: ${text(title)}`, jsonBlock(value)]),
  ];
}
