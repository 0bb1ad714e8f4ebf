import { Router } from 'express';
import { withParams } from 'simple-params/express';
import { formPage, welcomePage } from './signup-pages';
import { SignupParams } from './signup-params';

/** The sign-up form. A failed submit gets the same form again, with status 400. */
export const signup = Router();

signup.get('/signup', (_req, res) => res.send(formPage(new SignupParams())));

signup.post(
  '/signup',
  withParams(SignupParams, (params, _req, res) => res.send(welcomePage(params)), {
    onInvalid: (params, _req, res) => res.send(formPage(params)),
  }),
);
