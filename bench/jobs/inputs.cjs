// Functions that build the jobs' inputs and check their results.
const assert = require('node:assert/strict');

const VARIANTS = 64;

/** What a library's function returns for invalid input: its messages, in whatever shape it gives them most cheaply. */
class Refusal {
  constructor(messages) {
    this.messages = messages;
  }
}

const plain = (value) => JSON.parse(JSON.stringify(value));

/** The inputs of a job. They are parsed from JSON, as a server's are. */
const varied = (make) => Array.from({ length: VARIANTS }, (_, n) => plain(make(n)));

/** Flattens a string, as it is when a server receives it. V8 reads a concatenated string more slowly. */
const asReceived = (text) => Buffer.from(text).toString();

const sameAsSent = (result, input) => assert.deepEqual(plain(result), plain(input));

/** A check that a result has this many messages. */
const failsWith = (count) => (result) => {
  const texts = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(texts));
  assert.equal(texts(plain(result instanceof Refusal ? result.messages : [])).length, count);
};

module.exports = { asReceived, failsWith, plain, Refusal, sameAsSent, varied };
