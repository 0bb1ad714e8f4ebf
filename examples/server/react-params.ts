// The browser and the server both import this file, so it imports nothing that only one of them has.
import { Params } from 'simple-params';

/** An offer to walk the club's dogs. */
export class VolunteerParams extends Params.define({
  name: { transform: 'squish', maxLength: 80 },
  email: { transform: ['trim', 'downcase'], format: 'email' },
  age: { type: 'integer', min: 16, max: 120 },
  startsOn: { type: 'date', optional: true },
  hasCar: { type: 'boolean', default: false },
}) {}
