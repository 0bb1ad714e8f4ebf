import path from 'node:path';
import { build } from 'esbuild';
import { Router } from 'express';
import { ValidateMethod } from 'simple-params';
import { withParams } from 'simple-params/express';
import { html, page } from './html';
import { VolunteerParams } from './react-params';

const emails = new Set(['ada@example.com']);

/** The form's class, with the one rule that only the server can check. */
class NewVolunteerParams extends VolunteerParams {
  @ValidateMethod() emailIsNew(): void {
    if (emails.has(this.email)) this.errors.add('email', 'taken');
  }
}

/** A React form, its script, and the endpoint that it posts to. */
export const react = Router();

react.get('/volunteer', (_req, res) => {
  res.send(
    page(
      'Walk our dogs',
      html`<div id="form"></div>
        <script type="module" src="/volunteer.js"></script>`,
    ),
  );
});

// An app would bundle its script when it is built. Doing it here spares the example a step.
let script: Promise<string> | undefined;

react.get('/volunteer.js', async (_req, res) => {
  const entryPoints = [path.join(__dirname, 'react-form.tsx')];
  script ??= build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false }).then(
    ({ outputFiles }) => outputFiles[0].text,
  );
  res.type('js').send(await script);
});

react.post(
  '/api/volunteers',
  withParams(NewVolunteerParams, (volunteer, _req, res) => {
    emails.add(volunteer.email);
    res.status(201).json(volunteer);
  }),
);
