// One app of any number of files, written three ways. Each file has an enum, an async chain, a match and 25 one-line functions.
const { times } = require('./tools');

/** Seeded words, so that the files differ as real ones do, and gzip cannot fold them into one. */
function wordsFor(seed) {
  let state = seed * 7919 + 1;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const word = () => times(4 + below(2), () => 'bcdfghklmnprstvw'[below(16)] + 'aeiou'[below(5)], '');
  return { word, below };
}

const WAYS = {
  'by hand': ({ id, url, field, texts }) => `
    export const Failure = {
      Network: (value) => ({ tag: 'Network', value }),
      Invalid: (value) => ({ tag: 'Invalid', value }),
      Missing: { tag: 'Missing' },
    };
    const validate = (data) => (data.${field} ? { tag: 'Ok', value: data } : { tag: 'Err', value: Failure.Missing });
    export async function load(get) {
      let data;
      try {
        data = await get('/${url}');
      } catch (thrown) {
        throw new Error('Cannot load', { cause: Failure.Network(thrown) });
      }
      const valid = validate(data);
      if (valid.tag === 'Err') throw new Error('Cannot load', { cause: valid.value });
      return valid.value.${field} + ${id};
    }
    export function explain(error) {
      switch (error.tag) {
        case 'Network': return '${texts[0]}';
        case 'Invalid': return '${texts[1]} ' + error.value;
        case 'Missing': return '${texts[2]}';
      }
    }`,
  'neverthrow and ts-pattern': ({ id, url, field, texts }) => `
    import { err, ok, ResultAsync } from 'neverthrow';
    import { match } from 'ts-pattern';
    export const Failure = {
      Network: (value) => ({ tag: 'Network', value }),
      Invalid: (value) => ({ tag: 'Invalid', value }),
      Missing: { tag: 'Missing' },
    };
    const validate = (data) => (data.${field} ? ok(data) : err(Failure.Missing));
    export const load = async (get) =>
      (await ResultAsync.fromPromise(get('/${url}'), Failure.Network).andThen(validate).map((data) => data.${field} + ${id}))._unsafeUnwrap();
    export const explain = (error) => match(error)
      .with({ tag: 'Network' }, () => '${texts[0]}')
      .with({ tag: 'Invalid' }, ({ value }) => '${texts[1]} ' + value)
      .with({ tag: 'Missing' }, () => '${texts[2]}')
      .exhaustive();`,
  'partial-enum': ({ id, url, field, texts }) => `
    import { andThen, Err, mapOk, match, Ok, partialEnum, tryAsync, unwrap } from 'partial-enum/macro';
    export const Failure = partialEnum\`Network(unknown), Invalid(string), Missing\`;
    const validate = (data) => (data.${field} ? Ok(data) : Err(Failure.Missing));
    export const load = (get) =>
      unwrap(mapOk(andThen(tryAsync(() => get('/${url}'), Failure.Network), validate), (data) => data.${field} + ${id}));
    export const explain = (error) =>
      match(error, { Network: () => '${texts[0]}', Invalid: (why) => '${texts[1]} ' + why, Missing: () => '${texts[2]}' });`,
};

/** The files of the app. `main.js` keeps all of them alive, and exports the functions that can be compared. */
function app(way, count) {
  const files = {};
  for (let id = 0; id < count; id++) {
    const { word, below } = wordsFor(id);
    const own = WAYS[way]({ id, url: word(), field: word(), texts: [word(), word(), word()] });
    const others = times(
      25,
      (at) => `const f${at} = (a, b) => a.${word()} > ${below(1000)} ? b.${word()}(a) : '${word()}';`,
    );
    files[`file${id}.js`] =
      `${own}\n${others}\nexport default [load, explain, Failure, ${times(25, (at) => `f${at}`, ', ')}];`;
  }
  const imports = times(count, (id) => `import m${id} from './file${id}.js';`);
  return { ...files, 'main.js': `${imports}\nexport default [${times(count, (id) => `m${id}`, ', ')}];` };
}

module.exports = { app };
