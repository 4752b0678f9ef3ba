// In a source file, `// error: text` demands a type error containing that text in the lines up to the next blank line
// or marker. `// error in 2 lines: text` demands that it is the only one, that it starts on the next line, and that it is no
// longer than that. Any other error is a mismatch too.

function expectations(sources) {
  return Object.entries(sources).flatMap(([file, text]) => {
    const lines = `${text}\n`.split('\n');
    return lines.flatMap((line, index) => {
      const [, most, wanted] = /^\s*\/\/ error(?: in (\d+) lines?)?: (.+)/.exec(line) ?? [];
      const end = lines.findIndex((later, at) => at > index && /^\s*(?:$|\/\/ error[: ])/.test(later));
      return wanted ? { file, from: index + 1, to: most ? index + 2 : end, wanted, most } : [];
    });
  });
}

function mismatches(sources, errors) {
  const marked = expectations(sources);
  const covers = ({ file, from, to }, error) => error.file === file && error.line > from && error.line <= to;
  return [
    ...errors.filter((error) => !marked.some((expectation) => covers(expectation, error))).map(({ text }) => text),
    ...marked.flatMap((expectation) => {
      const texts = errors.flatMap((error) => (covers(expectation, error) ? error.text.trimEnd() : []));
      const found = texts.join('\n');
      const { file, from, wanted, most } = expectation;
      if (most && (texts.length > 1 || found.split('\n').length > most))
        return `${file}:${from} should give one error of ${most} lines at most, but got: ${found}`;
      return found.includes(wanted)
        ? []
        : `${file}:${from} should fail with "${wanted}", but got: ${found || 'nothing'}`;
    }),
  ];
}

module.exports = { mismatches };
