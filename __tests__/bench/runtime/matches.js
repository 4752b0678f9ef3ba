// A match over `count` variants, each as likely as the next, whose arms use the payload.
const { times } = require('../support/tools');

function matching(count) {
  const plain = (key) => `const makers = [${times(count, (at) => `(value) => ({ ${key}: 'V${at}', value })`, ', ')}];`;
  const program = (head, step) => `${head}
    export const input = (n) => makers[n % ${count}](n);
    export const step = ${step};
    export const answer = (r) => r;`;
  const arms = (param) => `{ ${times(count, (at) => `V${at}: (${param}) => value + ${at},`)} }`;
  return {
    'by hand': program(
      plain('tag'),
      `(v) => { switch (v.tag) { ${times(count, (at) => `case 'V${at}': return v.value + ${at};`)} default: throw new Error(v.tag); } }`,
    ),
    'partial-enum': program(
      `import { match, partialEnum } from 'partial-enum/macro';
      const E = partialEnum\`${times(count, (at) => `V${at}(number)`)}\`;
      const makers = E.tags.map((tag) => E[tag]);`,
      `(v) => match(E, v, ${arms('value')})`,
    ),
    'ts-pattern': program(
      `import { match } from 'ts-pattern'; ${plain('tag')}`,
      `(v) => match(v)${times(count, (at) => `.with({ tag: 'V${at}' }, ({ value }) => value + ${at})`)}.exhaustive()`,
    ),
    // These two take arms that can be built once, which is their fastest form.
    Effect: program(
      `import * as Match from 'effect/Match'; ${plain('_tag')}`,
      `Match.typeTags()(${arms('{ value }')})`,
    ),
    'better-result': program(
      `import { matchError } from 'better-result'; ${plain('_tag')}`,
      `matchError(${arms('{ value }')})`,
    ),
  };
}

module.exports = { 'match, 5 variants': matching(5), 'match, 50 variants': matching(50) };
