// The only way into the engine.

// For front ends: from a class and an input to values or errors.
export {
  assign,
  create,
  hydrateConstructed,
  isKnownValid,
  parse,
  parseAsync,
  type Parsed,
  parseEventually,
  startSyncParsing,
} from './parse';
export { parseMany, parseManyAsync, parseManyEventually, type ParsedRows } from './parse-many';
export { type PlanDefaults, planOf, readConstant, recastPlanOf } from './prepare';
export { bareRunnerOf } from './prepare-field';
export { overridesValid } from './validate/override';
export { isValid, validate } from './validate/validate';
export { isValidAsync, validateAsync } from '../../features/async/validate-async';
export { errorsOf, FieldsOutline, outlineOfValue } from './output/errors';
export { formValues } from '../../features/form-values';
export { readableJsonOf, textOf } from './output/scalar-text';
export { sentPathsOf } from './output/sent-paths';
export { jsonIn, objectIn, toJSON, toObject } from './output/values';
export { hasParts } from './hydrate/group-input';
export { originalOf, sentDataOf } from './hydrate/original';
export { type InstanceState, keyIn, type Position, unformatted, wasSent } from './state';
export { findState, hasState, stateOf } from './state-store';
export { mostIssues, record } from './validation';
export { copyOf, copyOfSent } from './hydrate/copy';
export { type Held, inspectHeld } from './tree';

// For the matchers, which validate a part of an object.
export { checkAlone, checkSyncRules } from './validate/in-part';
export { InBranch } from './validate/check-value';

// For plug-ins, which take over some of the work and hand the rest back.
export { type Optimiser, useOptimiser } from './prepare';
export { fieldRunnerOf } from './prepare-field';
export type { Checker, FieldRunner, PlanRunner, Reader, RunnerWrapper } from './runner';
export { runnerOf } from './runner';
export { admits, exceptionToKeep, type Hydration, isTyped, newHydration, type Policy, tooDeep } from './hydration';
export { markSent, newState, notesOf, SENT_BITS } from './state';
export { finderOf, Given, setFinder, type StateFinder } from './state-store';
export { behindGuard } from './hydrate/guard';
export {
  countUnsentFields,
  enterPartOf,
  finishFields,
  MOST_UNCOUNTED_FIELDS,
  hydrateFields,
  mediumOf,
  sortByField,
} from './hydrate/instance';
export { finishField, readField, valueOrNote } from './hydrate/read-field';
export { format, isLeftEmpty, mayRefuseBuilt } from './hydrate/read-value';
export { handedDown, handleUndeclaredKeys, policyOf, reportUndeclaredKey } from './hydrate/undeclared-keys';
export { removeUnsent } from './hydrate/unsent';
export { createChosen, noteTag } from './shapes/object';
export { withFailures } from './shapes/container';
export { kindsOf, textFallbacksOf } from '../../features/unions/json-kinds';
export { within } from './places';
export { adopt } from './tree';
export { isStopped, newValidation, refuse, type Validation } from './validation';
export { checkField, checkNested, checkWhole, isCheckable } from './validate/check-instance';
export { hasBeforeMethods, runBeforeMethods } from './validate/methods';
export { applies, isPure, reject, runRule, runRules } from './validate/run-rules';
