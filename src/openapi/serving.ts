// What the adapters need to serve a service.
import { DeclarationError } from '../core/base/declaration-error';
import { kindOf } from '../http/body/body';
import type { Errors } from '../core/typing';
import { errorsWith } from './checks/check-json';
import { READING, type ServiceDefinition } from './definition';
import { endpointOf, type Service } from './service';
import { declaresText } from './checks/verify';

/** The options of an adapter that a service sets. */
export type ReadingOption = (typeof READING)[number];

/** Adds the options that a service sets to an adapter's. It throws if the adapter was given one of them. */
export function withReading<O extends object>(
  where: string,
  service: Service,
  options: O,
): O & Pick<ServiceDefinition, ReadingOption> {
  const misplaced = READING.find((key) => key in options);
  if (misplaced) {
    throw new DeclarationError(`${where}: "${misplaced}" changes the documentation. Give it to defineService.`);
  }
  return { ...options, ...Object.fromEntries(READING.map((key) => [key, service[key]])) };
}

/** Whether `errorsOfResponse` needs the text of a response. Any other body, such as a stream, need not be read. */
export function isTextChecked(service: Service, status: number, type: string | undefined): boolean {
  return kindOf(type) === 'json' || declaresText(endpointOf('verifyResponses', service).replies, status);
}

/** Checks a handler's response against its service. */
export function errorsOfResponse(service: Service, status: number, type: string | undefined, text: string): Errors {
  if (text !== '' && kindOf(type) === 'json') {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch {
      return errorsWith('the response is not the JSON that its type says');
    }
    return service.verifyResponse(status, json);
  }
  // Express's `sendStatus` and `redirect` add a line of text, which does not count as a body.
  return service.verifyResponse(status, isTextChecked(service, status, undefined) ? text : undefined);
}

/** The exception for a response that is not as declared. */
export function undeclaredResponse({ method, path }: Service, status: number, errors: Errors): Error {
  const said = `${method} ${path}: the response ${status} is not as declared`;
  return new Error(`${said}: ${errors.fullMessages().join('; ')}`, { cause: errors });
}
