import { type CallInfo, defineRule, IntegerParam, NestedHash, Param, Params, ValidateMethod } from 'simple-params';
import { exactly } from './exactly';

interface Context {
  readonly users: Map<number, { name: string }>;
  readonly most: number;
}
type Call = CallInfo<Context>;

const context: Context = { users: new Map([[1, { name: 'Ada' }]]), most: 3 };

it('lets every callback of a decorated class name the type of its context and parent', async () => {
  class Note extends Params {
    @Param({ default: (_, __, { parent }: CallInfo<Context, Task>) => parent.title }) text!: string;
  }
  class Task extends Params {
    @Param({
      transform: (title, { context }: Call) => title.slice(0, context.most),
      validate: (title, _, { context }: Call) => title.length <= context.most,
      validations: { length: { minimum: 1, if: (_, { context }: Call) => context.most > 0 } },
    })
    title!: string;
    @IntegerParam({
      max: (_, { context }: Call) => context.most,
      validateAsync: async (id, _, { context }: Call) => context.users.has(id),
      lookup: (id, { context }: Call) => context.users.get(id),
    })
    user!: { name: string };
    @NestedHash(() => Note, { requiredIf: (_, { context }: Call) => context.most > 9 }) note?: Note;

    @ValidateMethod() isKnown({ context }: Call): void {
      if (context.users.size === 0) this.errors.add('base', 'invalid');
    }
  }

  const task = await Task.parseAsync({ title: 'Write', user: 1, note: { text: 'x' } }, { context });
  expect(task.toObject()).toEqual({ title: 'Wri', user: { name: 'Ada' }, note: { text: 'x' } });
});

it('infers a defined field from a lookup with a typed context', async () => {
  const Task = Params.define({ user: { type: 'integer', lookup: (id, { context }: Call) => context.users.get(id) } });
  exactly<{ name: string }>()((await Task.parseAsync({ user: 1 }, { context })).user).toEqual({ name: 'Ada' });
});

it('lets a rule of your own name it', () => {
  defineRule('withinQuota', {
    check: (value: number, _argument, _params, { context }: Call) => value <= context.most,
    message: 'is over the quota',
  });
  const Task = Params.define({ size: { type: 'integer', validations: { withinQuota: true } as object } });
  expect([3, 4].map((size) => new Task({ size }, { context }).valid())).toEqual([true, false]);
});

it('leaves the context unknown where nothing names it', () => {
  const Task = Params.define({
    title: {
      validate: (_, __, call) => {
        exactly<unknown>()(call.context).toBe(context);
        return true;
      },
    },
  });
  expect(new Task({ title: 'x' }, { context }).valid()).toBe(true);
});
