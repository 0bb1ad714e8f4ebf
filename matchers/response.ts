import type { Definition } from './runners';
import type { ServiceLike } from './types';
import { Misuse } from './verdict';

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
        received: tools.print(subject),
        diff: faults.join('\n'),
      },
    ];
  });
};
