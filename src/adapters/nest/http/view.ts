import type { FastifyRequest } from 'fastify';
import type { RequestView } from '../../../http/read';
import { expressView, type ExpressRequest } from '../../express/request';
import { fastifyView } from '../../fastify/request';
import type { HttpExchange } from '../exchange';
import { watchFor } from './disconnection';
import { interceptedBody, wasIntercepted } from './uploads';

/** Shows the request of either platform to the reader. */
export function nestView({ request, response, method }: HttpExchange): RequestView<unknown> {
  const view = 'json' in response ? expressView(request as ExpressRequest) : fastifyView(request as FastifyRequest);
  const body: typeof view.body = wasIntercepted(request) ? (plan) => interceptedBody(request, plan) : view.body;
  return { ...view, body, watch: () => watchFor(method, view.watch()) };
}
