import { Router } from 'express';
import { ArrayParam, BooleanParam, EnumParam, IntegerParam, Param, Params, toQuery } from 'simple-params';
import { withParams } from 'simple-params/express';
import { html, page, type Html } from './html';

const SIZES = ['small', 'medium', 'large'] as const;
const ORDERS = ['name', 'age'] as const;
const PAGE_SIZE = 5;
const NAMES = 'Alma Biscuit Bruno Cleo Dash Fern Gus Hazel Juno Kip Luna Milo Nala Otto Pepper Rex Sunny Tess';

const dogs = NAMES.split(' ').map((name, at) => ({
  name,
  size: SIZES[at % 3],
  age: ((at * 5) % 13) + 1,
  needsWalker: at % 4 !== 1,
}));

class DogListParams extends Params {
  @Param({ optional: true, transform: 'squish' }) q?: string;
  @ArrayParam({ of: { type: 'enum', values: SIZES }, default: [] }) size!: (typeof SIZES)[number][];
  @BooleanParam({ default: false }) needsWalker!: boolean;
  @EnumParam(ORDERS, { default: 'name' }) sort!: (typeof ORDERS)[number];
  @IntegerParam({ default: 1, min: 1 }) page!: number;
}

/** A paged, filtered list. Each link changes one thing, and `toQuery` carries the rest over. */
export const list = Router();

list.get(
  '/dogs',
  withParams(DogListParams, (params, _req, res) => res.send(listPage(params)), {
    onInvalid: ({ errors }, _req, res) => {
      const alert = html`<p role="alert">${errors.fullMessages().join('. ')}. <a href="/dogs">Show all dogs</a></p>`;
      res.send(page('Our dogs', alert));
    },
  }),
);

function link(text: string, params: DogListParams, changes: Partial<DogListParams>): Html {
  return html`<a href="/dogs?${toQuery(params, { omitDefaults: true, with: changes })}">${text}</a>`;
}

function listPage(params: DogListParams): string {
  const { q = '', size, needsWalker, sort } = params;
  const found = dogs
    .filter((dog) => dog.name.toLowerCase().includes(q.toLowerCase()))
    .filter((dog) => size.length === 0 || size.includes(dog.size))
    .filter((dog) => dog.needsWalker || !needsWalker)
    .sort((one, other) => (sort === 'age' ? one.age - other.age : one.name.localeCompare(other.name)));
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const current = Math.min(params.page, pages);
  const rows = found.slice((current - 1) * PAGE_SIZE, current * PAGE_SIZE);

  const checkbox = (label: string, name: string, value: string, isTicked: boolean): Html =>
    html`<label><input type="checkbox" name="${name}" value="${value}" ${isTicked && 'checked'} /> ${label}</label> `;
  const heading = (text: string, order: DogListParams['sort']): Html =>
    html`<th>${order === sort ? text : link(text, params, { sort: order, page: 1 })}</th>`;

  return page(
    'Our dogs',
    html`<form action="/dogs">
        <div class="box"><label for="q">Name contains</label><input id="q" name="q" value="${q}" /></div>
        <div class="box">
          ${SIZES.map((one) => checkbox(one, 'size', one, size.includes(one)))}
          ${checkbox('needs a walker', 'needsWalker', 'true', needsWalker)}
        </div>
        <input type="hidden" name="sort" value="${sort}" />
        <button>Filter</button>
      </form>
      <table>
        <thead>
          <tr>
            ${heading('Name', 'name')}${heading('Age', 'age')}
            <th>Size</th>
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (dog) =>
              html`<tr>
                ${[dog.name, dog.age, dog.size].map((cell) => html`<td>${cell}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
      ${found.length === 0 && html`<p>No dog fits these filters.</p>`}
      <nav aria-label="Pages">
        ${current > 1 && link('Previous', params, { page: current - 1 })}
        <span>Page ${current} of ${pages}</span>
        ${current < pages && link('Next', params, { page: current + 1 })}
      </nav>
      <link rel="stylesheet" href="/list.css" />`,
  );
}
