import { planOf } from '../src/core/engine/prepare';
import type { ServiceDefinition } from '../src/openapi/definition';
import { replyOf } from '../src/openapi/replies';
import type { Definition } from './runners';
import { hidingSecrets } from './secrets';
import type { ServiceLike } from './types';
import { Misuse, type Tools } from './verdict';

/** The subject is a body that the service declares for the status. */
export const toMatchResponse: Definition = ({ subject, assertion, tools }, given, status) => {
  const service = given as ServiceLike | undefined;
  if (typeof service?.verifyResponse !== 'function') {
    throw new Misuse(`The service must be a result of defineService. It is ${tools.print(given)}.`);
  }
  if (!Number.isInteger(status)) throw new Misuse('The status must be a number, such as 200.');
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

/** A body may have failed because it holds a secret of any class that the service answers with. */
function printerFor(service: ServiceLike, tools: Tools): Tools {
  const { responses = {} } = service as Pick<ServiceDefinition, 'responses'>;
  return Object.entries(responses).reduce((hiding, [status, declared]) => {
    const { body } = replyOf(service.path, status, declared);
    return body ? hidingSecrets(hiding, planOf(body.Class)) : hiding;
  }, tools);
}
