// A server's processor time for a small request on loopback, against the same server with its usual validator.
const { table, times, whole } = require('../runner/tables.cjs');

/** The part for a file whose `measure` gives `{ server, against, request, theirs, ours }` for each kind of request. */
module.exports =
  (file) =>
  async ({ quick }) => {
    const rows = await require(file).measure({ quick });
    return {
      markdown: table(
        ['Server', 'Request', 'Against', 'Theirs, µs', 'Ours, µs', 'Ratio'],
        rows.map(({ server, request, against, theirs, ours }) => [
          server,
          request,
          against,
          whole(theirs),
          whole(ours),
          times(ours / theirs),
        ]),
        3,
      ),
      ratios: rows.map(({ server, request, against, theirs, ours }) => [
        `${server}, ${request}`,
        against,
        ours / theirs,
      ]),
    };
  };
