import { planOf } from '../src/core/engine/prepare';
import type { ServiceDefinition } from '../src/openapi/definition';
import { replyOf } from '../src/openapi/replies';
import type { MatcherDefinition } from './runners';
import { hidingSecrets } from './secrets';
import type { ServiceLike } from './types';
import { UsageError, type RunnerTools } from './claim-result';

/** Asserts that the subject is a body that the service declares for the status. */
export const toMatchResponse: MatcherDefinition = ({ subject, assertion, tools }, given, status) => {
  const service = given as ServiceLike | undefined;
  if (typeof service?.verifyResponse !== 'function') {
    throw new UsageError(`The service must be a result of defineService. It is ${tools.print(given)}.`);
  }
  if (!Number.isInteger(status)) throw new UsageError('The status must be a number, such as 200.');
  assertion.add(() => {
    const errors = service.verifyResponse(status as number, subject);
    const faults = errors.fullMessages().map((message) => `  ${message}`);
    return [
      {
        holds: errors.isEmpty(),
        expected: `a ${status} response of ${service.method} ${service.path}`,
        received: printerFor(service, tools).print(subject),
        diff: faults.join('\n'),
      },
    ];
  });
};

/** Hides the secret fields of all the service's responses, because a wrong body may be that of another status. */
function printerFor(service: ServiceLike, tools: RunnerTools): RunnerTools {
  const { responses = {} } = service as Pick<ServiceDefinition, 'responses'>;
  return Object.entries(responses).reduce((hiding, [status, declared]) => {
    const { body } = replyOf(service.path, status, declared);
    return body ? hidingSecrets(hiding, planOf(body.Class)) : hiding;
  }, tools);
}
