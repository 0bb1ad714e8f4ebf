import { Router } from 'express';
import { mount } from 'simple-params/express';
import { docsPage, openApiDocument } from 'simple-params/openapi';
import { createWalk, searchWalks, showWalk, type Walk } from './walk-services';
import { receivePayment } from './webhook';

const walks: Walk[] = [
  { id: 1, title: 'Round the pond', terrain: 'park', km: 1.5, offLead: false },
  { id: 2, title: 'Old oak trail', terrain: 'forest', km: 6, offLead: true },
  { id: 3, title: 'Dunes at low tide', terrain: 'beach', km: 4.2, offLead: true },
];

/** A JSON API over a list in memory, and its documentation. */
export const api = Router();

const checked = { verifyResponses: process.env.NODE_ENV !== 'production' };

mount(
  api,
  searchWalks,
  ({ q, terrain, maxKm, offLead, limit }, _req, res) => {
    const found = walks
      .filter((walk) => walk.title.toLowerCase().includes(q))
      .filter((walk) => terrain === undefined || terrain.includes(walk.terrain))
      .filter((walk) => maxKm === undefined || walk.km <= maxKm)
      .filter((walk) => offLead === undefined || walk.offLead === offLead);
    res.json(found.slice(0, limit));
  },
  checked,
);

mount(
  api,
  createWalk,
  (params, _req, res) => {
    const walk = { id: walks.length + 1, ...params.toObject() };
    walks.push(walk);
    res.status(201).json(walk);
  },
  checked,
);

mount(
  api,
  showWalk,
  ({ id }, _req, res) => {
    const walk = walks.find((one) => one.id === id);
    if (walk === undefined) res.status(404).end();
    else res.json(walk);
  },
  checked,
);

const document = openApiDocument({
  title: 'Dog walks',
  version: '1.0.0',
  description: 'Find a walk, or add your own.',
  services: [searchWalks, createWalk, showWalk, receivePayment],
});

api.get('/openapi.json', (_req, res) => res.json(document));
api.get('/docs', (_req, res) => res.send(docsPage(document)));
