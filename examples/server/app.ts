import path from 'node:path';
import express from 'express';
import { paramsErrorHandler } from 'simple-params/express';
import { api } from './api';
import { list } from './list';
import { react } from './react';
import { signup } from './signup';
import { webhook } from './webhook';

/** The example app. It does not listen, so that a spec can start it on a port of its own. */
export const app = express();

app.use(express.static(path.join(__dirname, 'public')));
app.get('/', (_req, res) => res.redirect('/signup'));
app.use(signup);
app.use(list);
app.use(react);
app.use(api);
app.use(webhook);
app.use(paramsErrorHandler());
