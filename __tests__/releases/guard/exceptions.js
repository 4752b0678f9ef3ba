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
    wrong: 'An argument of type `never` has no value, so the call gives none, but it was said to give an `unknown` one.',
    releases: ['1', '2'],
    call: /tryAsync\((?:neverValue|fail\(\)),|andThen\(.*, neverValue\)/,
    change: /:never$/,
  },
  {
    wrong: "The key 'A | B' matched only a tag with that text. No error has one, so the arm never ran, and A and B were left.",
    releases: ['1'],
    call: /recover\(.*\{ 'A \| B':/,
    change: /^refused$|:never$/,
  },
  {
    wrong: 'Where the subject was a type parameter the arms had no contextual type, so a payload was an implicit `any`.',
    releases: ['1'],
    call: /match\(Fault, \$v, \{ A: \(\) => fail\(\)|recover\((?:\$r|make<Result<number, \$V>>\(\)), \{ A: (?:Ok|Err|lift),/,
    change: /./,
  },
];

function exceptionFor({ release, call, change }) {
  return EXCEPTIONS.find((each) => each.releases.includes(release) && each.call.test(call) && each.change.test(change));
}

module.exports = { EXCEPTIONS, exceptionFor };
