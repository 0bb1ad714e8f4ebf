import { Router } from 'express';
import { ArrayParam, BooleanParam, EnumParam, FloatParam, IntegerParam, Param, Params } from 'simple-params';
import { withParams } from 'simple-params/express';

const TERRAINS = ['park', 'forest', 'beach'] as const;
type Terrain = (typeof TERRAINS)[number];

/** The body that adds a walk. */
class CreateWalkParams extends Params {
  @Param({ transform: 'squish', maxLength: 80 }) title!: string;
  @EnumParam(TERRAINS) terrain!: Terrain;
  @FloatParam({ greaterThan: 0, max: 50 }) km!: number;
  @BooleanParam({ default: false }) offLead!: boolean;
}

/** The query that searches the walks. */
class SearchWalksParams extends Params {
  @Param({ default: '', transform: ['squish', 'downcase'] }) q!: string;
  @ArrayParam({ of: { type: 'enum', values: TERRAINS }, optional: true }) terrain?: Terrain[];
  @FloatParam({ optional: true, greaterThan: 0 }) maxKm?: number;
  @BooleanParam({ optional: true }) offLead?: boolean;
  @IntegerParam({ default: 20, min: 1, max: 100 }) limit!: number;
}

const walks = [
  { id: 1, title: 'Round the pond', terrain: 'park' as Terrain, km: 1.5, offLead: false },
  { id: 2, title: 'Old oak trail', terrain: 'forest' as Terrain, km: 6, offLead: true },
  { id: 3, title: 'Dunes at low tide', terrain: 'beach' as Terrain, km: 4.2, offLead: true },
];

/** A JSON endpoint and a filtered search, over a list in memory. */
export const api = Router();

api.post(
  '/api/walks',
  withParams(CreateWalkParams, (params, _req, res) => {
    const walk = { id: walks.length + 1, ...params.toObject() };
    walks.push(walk);
    res.status(201).json(walk);
  }),
);

api.get(
  '/api/walks',
  withParams(SearchWalksParams, ({ q, terrain, maxKm, offLead, limit }, _req, res) => {
    const found = walks
      .filter((walk) => walk.title.toLowerCase().includes(q))
      .filter((walk) => terrain === undefined || terrain.includes(walk.terrain))
      .filter((walk) => maxKm === undefined || walk.km <= maxKm)
      .filter((walk) => offLead === undefined || walk.offLead === offLead);
    res.json(found.slice(0, limit));
  }),
);
