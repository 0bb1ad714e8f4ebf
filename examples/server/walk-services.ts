import {
  ArrayParam,
  BooleanParam,
  EnumParam,
  FloatParam,
  IntegerParam,
  Param,
  Params,
  type ObjectOf,
} from 'simple-params';
import { defineService } from 'simple-params/openapi';

const TERRAINS = ['park', 'forest', 'beach'] as const;
type Terrain = (typeof TERRAINS)[number];

class SearchWalksParams extends Params {
  @Param({ default: '', transform: ['squish', 'downcase'], desc: 'Words in the title.' }) q!: string;
  @ArrayParam({ of: { type: 'enum', values: TERRAINS }, optional: true }) terrain?: Terrain[];
  @FloatParam({ optional: true, greaterThan: 0, desc: 'The longest walk to show.' }) maxKm?: number;
  @BooleanParam({ optional: true }) offLead?: boolean;
  @IntegerParam({ default: 20, min: 1, max: 100 }) limit!: number;
}

class CreateWalkParams extends Params {
  @Param({ transform: 'squish', maxLength: 80, example: 'Cliff path' }) title!: string;
  @EnumParam(TERRAINS) terrain!: Terrain;
  @FloatParam({ greaterThan: 0, max: 50, example: 3.5 }) km!: number;
  @BooleanParam({ default: false, desc: 'Whether dogs may run free.' }) offLead!: boolean;
}

class WalkView extends CreateWalkParams {
  @IntegerParam({ min: 1 }) id!: number;
}

/** A walk, as it is kept and sent. */
export type Walk = ObjectOf<WalkView>;

/** A filtered search, whose params are in the query. */
export const searchWalks = defineService({
  method: 'GET',
  path: '/api/walks',
  summary: 'Search the walks',
  tags: ['Walks'],
  params: SearchWalksParams,
  responses: { 200: [WalkView] },
});

/** A JSON endpoint, whose params are in the body. */
export const createWalk = defineService({
  method: 'POST',
  path: '/api/walks',
  summary: 'Add a walk',
  tags: ['Walks'],
  params: CreateWalkParams,
  responses: { 201: WalkView },
});

/** One walk, whose param is in the path. */
export const showWalk = defineService({
  method: 'GET',
  path: '/api/walks/:id',
  summary: 'Show a walk',
  tags: ['Walks'],
  params: Params.define({ id: { type: 'integer', min: 1, example: 2 } }),
  responses: { 200: WalkView, 404: { description: 'No walk has this id.' } },
});
