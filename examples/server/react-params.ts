// The browser and the server both import this file, so it imports nothing that only one of them has.
// Mini gives the page only the features that the class asks for.
import { dates, paramsWith } from 'simple-params/mini';

/** An offer to walk the club's dogs. */
export class VolunteerParams extends paramsWith(dates).define({
  name: { transform: 'squish', maxLength: 80 },
  email: { transform: ['trim', 'downcase'], format: 'email' },
  age: { type: 'integer', min: 16, max: 120 },
  startsOn: { type: 'date', optional: true },
  hasCar: { type: 'boolean', default: false },
}) {}
