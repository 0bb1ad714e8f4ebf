export { leaveParamsToModule, passOn } from './handover';
export { toValidationErrors } from './to-validation-errors';
export { ValidationPipe } from './validation-pipe';
