import { ArrayParam, IntegerParam, NestedHash, Param, Params, ParamsOptions, ValidateMethod } from 'simple-params';
import { define, nestedList } from '../core/engine/outcome';

@ParamsOptions({ keys: 'snake_case', undefinedParams: 'strip' })
class Post extends Params {
  @Param({ desc: 'The heading', in: ['a'] }) postTitle!: string;
  @IntegerParam({ default: 1, from: ['p', 'page'] }) page!: number;
  @ArrayParam({ of: 'date', nullable: true }) days!: Date[] | null;
  @NestedHash(() => Post, { optional: true }) reply?: Post;
  @ValidateMethod() check(): void {}
}

describe('describe', () => {
  const description = Post.describe();
  const { fields } = description;

  it('gives the class', () => {
    expect(description).toMatchObject({ name: 'Post', undefinedParams: 'strip', methods: ['check'], async: false });
    expect(Object.keys(fields)).toEqual(['postTitle', 'page', 'days', 'reply']);
  });

  it.each([
    ['postTitle', { wireNames: ['post_title'], type: 'string', required: true, options: { desc: 'The heading' } }],
    ['page', { wireNames: ['p', 'page'], type: 'integer', required: false, options: { default: 1 } }],
    ['days', { type: 'array', required: true, nullable: true, of: { type: 'date', nullable: false } }],
    ['reply', { type: 'nested', required: false, classes: [{ name: 'Post' }] }],
  ])('gives the field %s', (name, expected) => expect(fields[name]).toMatchObject({ name, ...expected }));

  it('closes the circle of a recursive class', () => {
    const [reply] = fields.reply.classes!;
    expect(reply.fields.reply.classes![0]).toBe(reply);
  });

  it('is read-only throughout', () => {
    const { postTitle } = fields;
    const parts = [description, description.options, description.methods, fields, postTitle, postTitle.options.in];
    expect(parts.filter((part) => !Object.isFrozen(part))).toEqual([]);
  });

  it('tells that a nested class is async', () => {
    expect(define({ rows: nestedList({ id: { lookup: String } }) }).describe().async).toBe(true);
  });
});
