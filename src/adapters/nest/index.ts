export { ParamsModule } from './module';
export type { NestOptions, NestRequest, ParamsPipeOptions } from './options';
export { ParamsPipe } from './pipe';
export { RequestParams } from './request-params';
export { ApiParams } from './swagger';
export { toValidationErrors, ValidationPipe } from './validation-pipe';
