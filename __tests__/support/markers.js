// In a source file, `// error: text` demands a type error containing that text in the lines up to the next blank line
// or marker. Any other error is a mismatch too.

function expectations(sources) {
  return Object.entries(sources).flatMap(([file, text]) => {
    const lines = `${text}\n`.split('\n');
    return lines.flatMap((line, index) => {
      const wanted = /^\s*\/\/ error: (.+)/.exec(line)?.[1];
      const end = lines.findIndex((later, at) => at > index && /^\s*(?:$|\/\/ error:)/.test(later));
      return wanted ? { file, from: index + 1, to: end, wanted } : [];
    });
  });
}

function mismatches(sources, errors) {
  const marked = expectations(sources);
  const covers = ({ file, from, to }, error) => error.file === file && error.line > from && error.line <= to;
  return [
    ...errors.filter((error) => !marked.some((expectation) => covers(expectation, error))).map(({ text }) => text),
    ...marked.flatMap((expectation) => {
      const found = errors.flatMap((error) => (covers(expectation, error) ? error.text : [])).join('\n');
      const { file, from, wanted } = expectation;
      return found.includes(wanted)
        ? []
        : `${file}:${from} should fail with "${wanted}", but got: ${found || 'nothing'}`;
    }),
  ];
}

module.exports = { mismatches };
