// Formats figures as Markdown.
const whole = (number) => Math.round(number).toLocaleString('en-US');
const times = (ratio) => `${ratio >= 20 ? whole(ratio) : ratio.toFixed(ratio < 3 ? 2 : 1)}×`;

/** A table whose first `labels` columns are words, and the rest figures. */
function table(head, lines, labels = 1) {
  const align = head.map((_, at) => (at < labels ? '---' : '--:'));
  return [head, align, ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The geometric mean of one row's times over another's. It is NaN if either is absent or lacks one of the jobs. */
function meanRatio(row, other, jobs) {
  const logs = jobs.map((job) => Math.log(row?.times[job] / other?.times[job]));
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / jobs.length);
}

/** The jobs that at least one row was timed on. */
const timedJobs = (rows, jobs) => jobs.filter((job) => rows.some((row) => job in row.times));

/** A row's name and its time on each job. */
function timeCells({ name, isPeer, times, uncopied }, jobs) {
  const cell = (job) => (job in times ? whole(times[job]) + (uncopied.has(job) ? ' †' : '') : '');
  return [isPeer ? name : name.replace(/^[^:]+/, '**$&**'), ...jobs.map(cell)];
}

module.exports = { meanRatio, table, timeCells, timedJobs, times, whole };
