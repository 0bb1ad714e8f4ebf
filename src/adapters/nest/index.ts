export { ParamsModule, type ParamsModuleAsyncOptions } from './module';
export type { NestOptions, NestRequest, ParamsModuleOptions, ParamsPipeOptions } from './options';
export { ParamsPipe } from './pipe';
export { RequestParams } from './request-params';
export { ApiParams } from './swagger/api-params';
export { toValidationErrors, ValidationPipe } from './validation-pipe';
