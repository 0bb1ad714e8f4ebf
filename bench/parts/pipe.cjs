// Our ValidationPipe against Nest's, on DTOs that are left as they are.
const { measure } = require('../measure/nest-pipe.cjs');
const { table, times, whole } = require('../runner/tables.cjs');

module.exports = ({ quick }) => {
  const rows = measure({ quick });
  return {
    markdown: table(
      ['Nanoseconds for each call', ...rows.map(({ job }) => job)],
      [
        ["Nest's `ValidationPipe`", ...rows.map(({ nest }) => whole(nest))],
        ['Our `ValidationPipe`', ...rows.map(({ ours }) => whole(ours))],
        ['Ratio', ...rows.map(({ nest, ours }) => times(ours / nest))],
      ],
    ),
    ratios: rows.map(({ job, nest, ours }) => [`ValidationPipe (${job})`, "Nest's", ours / nest]),
  };
};
