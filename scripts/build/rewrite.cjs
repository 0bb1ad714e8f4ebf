/**
 * Rewrites a module's text. `replace(node, textOf)` gets each node of the syntax tree, outermost first, and returns
 * the node's new text, or `undefined` to keep it.
 */
exports.rewrite = (code, tree, replace) => {
  const textOf = (node) => code.slice(node.start, node.end);
  const edits = [];
  const visit = (node) => {
    if (node === null || typeof node !== 'object') return;
    const text = typeof node.type === 'string' ? replace(node, textOf) : undefined;
    if (text === undefined) Object.values(node).forEach(visit);
    else edits.push({ start: node.start, end: node.end, text });
  };
  visit(tree);
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), code);
};
