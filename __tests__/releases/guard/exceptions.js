// Where the current types differ from a release's on purpose. An entry covers the calls that match `call`, under the releases
// named, whose `change` is `refused` or a place where the type is now `any`, `never` or `unknown`.

const EXCEPTIONS = [
  {
    wrong: 'A source of type `any` had the Ok type `never`, so a match with no Ok arm passed.',
    releases: ['3'],
    call: /tryAsync\(anyValue,/,
    change: /^\.Ok:unknown$/,
  },
  {
    wrong:
      'An argument of type `never` has no value, so the call gives none, but it was said to give an `unknown` one.',
    releases: ['1', '2'],
    call: /tryAsync\((?:neverValue|fail\(\)),|andThen\(.*, neverValue\)/,
    change: /:never$/,
  },
  {
    wrong:
      "The key 'A | B' matched only a tag with that text. No error has one, so the arm never ran, and A and B were left.",
    releases: ['1'],
    call: /recover\(.*\{ 'A \| B':/,
    change: /^refused$|:never$/,
  },
  {
    wrong:
      'Where the subject was a type parameter the arms had no contextual type, so a payload was an implicit `any`.',
    releases: ['1'],
    call: /match\(Fault, (?:\$v|make<Fault \| \$V>\(\)), \{ A: \(\) => fail\(\)/,
    change: /^refused$|^:unknown$/,
  },
  {
    // `tsc` cannot instantiate the function here, so the call is now `any`, and every use that compiled still does.
    wrong:
      "Where the subject's tags depend on a type parameter, a generic function as an arm was said to give `unknown`.",
    releases: ['1', '2', '3'],
    call: /(?:recover|matchOn|matchValue)\([^,]*(?:\$[rkw]|\$[KVW]\b|Fault \| \$T|number, (?:\$V|Fault \| \$T)).*\b(?:A|_): (?:Ok|Err|lift|same|box)\b/,
    change: /:any$/,
  },
];

function exceptionFor({ release, call, change }) {
  return EXCEPTIONS.find((each) => each.releases.includes(release) && each.call.test(call) && each.change.test(change));
}

/** Under these releases `tsc` never finished the declaration of such a call, so no library holds one. */
const neverEmitted = (release, call) =>
  release < '3' && /(?:wrap|flow)\((?:intoOk|intoErr|matchOn|matchValue)\b/.test(call);

module.exports = { EXCEPTIONS, exceptionFor, neverEmitted };
