// The memory that valid instances hold, and how time and memory grow with a list.
const { inProcess } = require('../runner/processes.cjs');
const { table, times, whole } = require('../runner/tables.cjs');

module.exports = ({ quick }) => {
  const { held, memoryScale } = inProcess(['--expose-gc', 'heap.cjs']);
  const [ours, byHand] = ['simple-params', 'by-hand'].map((library) =>
    inProcess(['scale.cjs', library, quick ? '1' : '5']),
  );
  const bytes = Object.values(held);
  return {
    markdown: [
      table(
        ['Bytes that a valid result holds', ...Object.keys(held)],
        [
          ['An instance', ...bytes.map(({ ours }) => whole(ours))],
          ['A plain object', ...bytes.map(({ plain }) => whole(plain))],
          ['Ratio', ...bytes.map(({ ours, plain }) => times(ours / plain))],
        ],
      ),
      `Against an order of 10,000 items, one of 100,000 takes ${times(memoryScale)} the memory and ${times(ours)} the time. Code written by hand takes ${times(byHand)} the time.`,
    ].join('\n\n'),
  };
};
