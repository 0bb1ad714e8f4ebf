export type { ServiceDefinition } from './definition';
export type { ServiceResponse } from './replies';
export { defineService, type Service } from './service';
