// Runs generated DTOs, options and inputs through Nest's pipe and ours. It is given the libraries, and loads none,
// so that it serves the source under Jest and the built package beside any version of Nest.
const assert = require('node:assert/strict');
const { generateDto } = require('./dtos.cjs');
const { generateInput } = require('./inputs.cjs');
const { randomFrom } = require('./random.cjs');
const { show } = require('./show.cjs');

const OPTION_SETS = 3;
const INPUTS = 6;

function generateOptions({ some, pick, chance }, log, Class) {
  const exceptionFactory = (errors) => (log('exceptionFactory', errors), Object.assign(new Error(), { errors }));
  const transformOptions = some({
    enableImplicitConversion: [0.7, true],
    exposeDefaultValues: [0.2, true],
    exposeUnsetFields: [0.2, false],
    excludeExtraneousValues: [0.05, chance(0.5)],
    excludePrefixes: [0.05, ['_']],
    enableCircularCheck: [0.05, true],
    groups: [0.05, ['a']],
    version: [0.05, pick([0, 1, 3])],
  });
  return some({
    transform: [0.7, true],
    whitelist: [0.5, true],
    forbidNonWhitelisted: [0.4, true],
    forbidUnknownValues: [0.15, pick([true, undefined])],
    skipMissingProperties: [0.1, true],
    skipNullProperties: [0.1, true],
    skipUndefinedProperties: [0.1, true],
    stopAtFirstError: [0.2, true],
    dismissDefaultMessages: [0.05, true],
    groups: [0.15, pick([[], ['a'], ['a', 'b']])],
    always: [0.1, true],
    strictGroups: [0.1, true],
    validationError: [0.2, some({ target: [0.6, chance(0.5)], value: [0.6, chance(0.5)] })],
    transformOptions: [0.4, transformOptions],
    exceptionFactory: [0.6, chance(0.8) ? exceptionFactory : async (errors) => exceptionFactory(errors)],
    errorHttpStatusCode: [0.1, 422],
    disableErrorMessages: [0.05, true],
    validateCustomDecorators: [0.3, true],
    expectedType: [0.05, Class],
    errorFormat: [0.05, 'grouped'],
    maxErrorMessagesLength: [0.03, 30],
  });
}

/** Lets the rules end that were still running when another threw. */
const afterPromises = () => new Promise(setImmediate);

/**
 * Throws at the first difference. It gives how many inputs were accepted, were refused, and made a callback throw.
 * Give one process a few hundred seeds at most, since class-validator searches every class for each object.
 */
exports.comparePipes = async (libraries, firstSeed, lastSeed) => {
  const { Theirs, Ours, validator } = libraries;
  const counts = { accepted: 0, refused: 0, crashed: 0 };
  let calls = [];
  const log = (what, args) => void calls.push(`${what} ${show(args)}`);

  async function outcomeOf(pipe, input, metadata) {
    calls = [];
    const outcome = await pipe.transform(input, metadata).then(
      (value) => ({ kind: 'accepted', value: show(value), isInput: value === input }),
      (error) => {
        const reply = error.errors ?? error.getResponse?.();
        // The words of a TypeError name the variables of the code that met it.
        return { kind: reply ? 'refused' : 'crashed', thrown: error.name, status: error.status, reply: show(reply) };
      },
    );
    await afterPromises();
    return { ...outcome, calls, input: show(input) };
  }

  const get = (Class) => (Class.isInjected ? (log('container', [Class]), new Class()) : undefined);
  validator.useContainer({ get }, { fallback: true });
  try {
    for (let seed = firstSeed; seed <= lastSeed; seed++) {
      const random = randomFrom(seed);
      const dto = generateDto(libraries, random, log);
      for (let set = 0; set < OPTION_SETS; set++) {
        const options = generateOptions(random, log, dto.Class);
        const [theirs, ours] = [new Theirs(options), new Ours(options)];
        await afterPromises();
        for (let count = 0; count < INPUTS; count++) {
          const metatype = random.chance(0.95) ? dto.Class : random.pick([String, Number, Object, undefined]);
          const type = random.pick(['body', 'body', 'body', 'body', 'query', 'query', 'param', 'custom']);
          const metadata = { type, metatype, data: random.pick([undefined, 'key']) };
          const inputSeed = random.below(2 ** 30);
          const expected = await outcomeOf(theirs, generateInput(dto, inputSeed), metadata);
          const actual = await outcomeOf(ours, generateInput(dto, inputSeed), metadata);
          const about = { seed, options: show(options) };
          assert.deepEqual({ ...about, ...actual }, { ...about, ...expected });
          counts[expected.kind]++;
        }
      }
    }
  } finally {
    validator.useContainer(undefined);
  }
  return counts;
};
