export { ParamsModule } from './nest-module';
export type { NestOptions, NestRequest, ParamsPipeOptions } from './nest-options';
export { ParamsPipe } from './nest-pipe';
export { RequestParams } from './nest-request-params';
export { ApiParams } from './nest-swagger';
