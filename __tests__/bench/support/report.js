/** The targets that this run has missed. */
const missed = [];

function table(title, header, rows) {
  const all = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const line = (row) => row.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column])).join('  ');
  console.log(`\n${title}\n${all.map(line).join('\n')}`);
}

function target(name, value, { atMost = Infinity, atLeast = -Infinity }) {
  if (value <= atMost && value >= atLeast) return;
  missed.push(`${name}: ${+value.toFixed(2)}, wanted ${value > atMost ? `at most ${atMost}` : `at least ${atLeast}`}`);
}

const ratio = (value) => `${value.toFixed(value < 10 ? 2 : 0)}x`;

module.exports = { missed, table, target, ratio };
