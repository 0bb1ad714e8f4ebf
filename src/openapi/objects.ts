import type { Extensions, Security } from './definition';

/** A JSON Schema 2020-12. */
export type SchemaObject = Record<string, unknown>;

/** Examples by their titles. */
export type Examples = Record<string, { value: unknown }>;

/** A value in one media type. */
export interface MediaTypeObject {
  schema?: SchemaObject;
  example?: unknown;
  examples?: Examples;
  encoding?: Record<string, { contentType?: string; style?: string; explode?: boolean }>;
}

/** A param outside the body. It has either `schema` or, if it is sent as JSON text, `content`. */
export interface ParameterObject {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  required: boolean;
  description?: string;
  deprecated?: boolean;
  style?: string;
  explode?: boolean;
  schema?: SchemaObject;
  examples?: Examples;
  content?: Record<string, MediaTypeObject>;
}

/** A header of a response. */
export type HeaderObject = Pick<ParameterObject, 'required' | 'description' | 'deprecated' | 'schema'>;

/** The response for one status. */
export interface ResponseObject {
  description: string;
  headers?: Record<string, HeaderObject>;
  content?: Record<string, MediaTypeObject>;
}

/** A service, as the document has it. */
export interface OperationObject extends Extensions {
  operationId?: string;
  summary?: string;
  description?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  security?: Security;
  parameters?: ParameterObject[];
  requestBody?: { required: boolean; content: Record<string, MediaTypeObject> };
  responses: Record<string, ResponseObject>;
}

/** An OpenAPI 3.1 document, as plain data. */
export interface OpenApiDocument extends Extensions {
  openapi: string;
  info: { title: string; version: string; description?: string };
  servers?: readonly { readonly url: string; readonly description?: string }[];
  tags?: readonly { readonly name: string; readonly description?: string }[];
  security?: Security;
  /** The operations by path, and then by method in lower case. */
  paths: Record<string, Record<string, OperationObject>>;
  components: {
    schemas: Record<string, SchemaObject>;
    securitySchemes?: Readonly<Record<string, { readonly type: string; readonly [key: string]: unknown }>>;
  };
}
