import { html, page, type Html } from './html';
import { TIMES, type SignupParams } from './signup-params';

const MOST_ROWS = 10;

/** The attributes that tie an input to its label and its errors. */
function named(name: string, errors: readonly string[]): Html {
  return html`id="${name}" name="${name}" aria-invalid="${String(errors.length > 0)}" aria-describedby="${name}-errors"`;
}

function messages(name: string, errors: readonly string[]): Html {
  return html`<div id="${name}-errors">${errors.map((message) => html`<p class="error">${message}</p>`)}</div>`;
}

function box(label: string, name: string, errors: readonly string[], input: Html): Html {
  return html`<div class="box"><label for="${name}">${label}</label>${input}${messages(name, errors)}</div>`;
}

/** The form, with what was typed and what is wrong with it. Params that were never validated have no errors. */
export function formPage(params: SignupParams): string {
  const { errors } = params;
  const values = params.formValues({ except: ['password'] });

  const input = (label: string, name: string, errors: readonly string[], type = 'text'): Html =>
    box(label, name, errors, html`<input type="${type}" ${named(name, errors)} value="${values[name]}" />`);
  const option = (time: string): Html => html`<option ${values.times?.includes(time) && 'selected'}>${time}</option>`;
  const row = (at: number): Html =>
    html`<div class="row">
      ${input(`Name of dog ${at + 1}`, `dogs[${at}][name]`, errors.dogs[at].name)}
      ${input(`Age of dog ${at + 1}`, `dogs[${at}][age]`, errors.dogs[at].age)}
    </div>`;

  // The rows that were filled in, and an empty one.
  let filled = 0;
  while (filled < MOST_ROWS && `dogs[${filled}][name]` in values) filled++;
  const rows = Array.from({ length: Math.max(filled + 1, 2) }, (_, at) => row(at));

  return page(
    'Join the dog walking club',
    html`${!errors.isEmpty() && html`<p role="alert">Please check the form. ${errors.base.join('. ')}</p>`}
      <form method="post" action="/signup" enctype="multipart/form-data" novalidate>
        ${input('Your name', 'name', errors.name)} ${input('Email', 'email', errors.email, 'email')}
        ${input('Password', 'password', errors.password, 'password')}
        ${box(
          'When do you walk?',
          'times',
          errors.times,
          html`<select multiple ${named('times', errors.times)}>
            ${TIMES.map(option)}
          </select>`,
        )}
        <fieldset aria-describedby="dogs-errors">
          <legend>Your dogs</legend>
          ${rows} ${messages('dogs', errors.dogs.base)}
        </fieldset>
        ${input('Photo (optional, PNG or JPEG)', 'photo', errors.photo, 'file')}
        <div class="box">
          <label>
            <input
              type="checkbox"
              ${named('newsletter', errors.newsletter)}
              ${values.newsletter === 'on' && 'checked'}
            />
            Send me the newsletter
          </label>
          ${messages('newsletter', errors.newsletter)}
        </div>
        <button>Sign up</button>
      </form>`,
  );
}

/** What a valid form held, as typed values. */
export function welcomePage({ name, email, times, dogs, photo, newsletter }: SignupParams): string {
  const facts = {
    Email: email,
    Walks: times.join(', '),
    Dogs: dogs.map((dog) => `${dog.name} (${dog.age})`).join(', '),
    Photo: photo ? `${photo.name}, ${photo.size} bytes` : 'none',
    Newsletter: newsletter ? 'yes' : 'no',
  };
  const entries = Object.entries(facts).map(([term, text]) => [html`<dt>${term}</dt>`, html`<dd>${text}</dd>`]);
  return page(`Welcome, ${name}`, html`<dl>${entries}</dl>`);
}
