export type { ServiceDefinition } from './definition';
export { docsPage, type DocsPageOptions } from './pages/docs-page';
export { openApiDocument, type DocumentOptions } from './document';
export { markdownDocs } from './pages/markdown';
export type { OpenApiDocument } from './objects';
export type { ServiceResponse } from './replies';
export { defineService, type Service } from './service';
