export { isPassedOn, leaveParamsToModule, passOn } from './handover';
export { checkPipeOptions } from './read-params';
export { toValidationErrors } from './to-validation-errors';
export { dropsUndeclaredKeys, ValidationPipe } from './validation-pipe';
