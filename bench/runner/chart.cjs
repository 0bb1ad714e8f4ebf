// Draws each job's times as dots on one logarithmic axis, since they span more than three orders of magnitude.

const [WIDTH, LEFT, RIGHT, ROW, GAP, TOP] = [760, 150, 70, 17, 34, 34];

module.exports = (rows, jobs) => {
  const values = rows.flatMap((row) => Object.values(row.times));
  const [low, high] = [Math.floor(Math.log10(Math.min(...values))), Math.log10(Math.max(...values))];
  const x = (time) => Math.round(LEFT + ((Math.log10(time) - low) / (high - low)) * (WIDTH - LEFT - RIGHT));
  const panel = rows.length * ROW + GAP;
  const height = TOP + jobs.length * panel;
  const label = (time) =>
    time < 1e3
      ? `${Math.round(time)} ns`
      : time < 1e6
        ? `${+(time / 1e3).toPrecision(3)} µs`
        : `${+(time / 1e6).toPrecision(3)} ms`;

  const grid = [];
  for (let power = low; power <= high; power++) {
    grid.push(`<path d="M${x(10 ** power)} ${TOP - 6}V${height - 10}" stroke="#e3e5e8"/>`);
    grid.push(
      `<text x="${x(10 ** power)}" y="${TOP - 12}" text-anchor="middle" fill="#667">${label(10 ** power)}</text>`,
    );
  }
  const panels = jobs.flatMap((job, at) => [
    `<text x="12" y="${TOP + at * panel + 12}" font-weight="bold" font-size="14">${job}</text>`,
    ...rows
      .filter(({ times }) => job in times)
      .toSorted((a, b) => a.times[job] - b.times[job])
      .map(({ name, isPeer, uncopied, times }, place) => {
        const y = TOP + at * panel + (place + 1) * ROW + 8;
        const style = isPeer ? 'fill="#667"' : 'fill="#0b62d6" font-weight="bold"';
        const title = isPeer ? name + (uncopied.has(job) ? ' †' : '') : 'simple-params';
        return (
          `<g ${style}><text x="${LEFT - 10}" y="${y + 4}" text-anchor="end">${title}</text>` +
          `<path d="M${LEFT} ${y}H${x(times[job])}" stroke="#c9cdd3" stroke-dasharray="1 3"/><circle cx="${x(times[job])}" cy="${y}" r="4"/>` +
          `<text x="${x(times[job]) + 9}" y="${y + 4}">${label(times[job])}</text></g>`
        );
      }),
  ]);
  const head = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12">`;
  return [head, '<rect width="100%" height="100%" fill="#fff"/>', ...grid, ...panels, '</svg>\n'].join('\n');
};
