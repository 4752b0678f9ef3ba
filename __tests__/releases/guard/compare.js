// What a release accepted is still accepted, its type has not become `any`, `never` or `unknown`, and its declarations open.
const { RELEASES } = require('../../support/releases');
const { exceptionFor, neverEmitted } = require('./exceptions');
const { emit, errorsInDeclarations, verdictsOf } = require('./judge');

/** The places where a type is newly `any`, `never` or `unknown`. A `never` inside what was wholly `unknown` is a gain. */
function newKinds(before, after) {
  return after.filter((kind) => {
    const [place, word] = kind.split(':');
    return !before.some((old) => {
      const [oldPlace, oldWord] = old.split(':');
      const isRefined = oldWord === 'unknown' && word !== 'any' && place !== oldPlace;
      return place.startsWith(oldPlace) && (word === oldWord || isRefined);
    });
  });
}

/** The calls that the release can export with declarations on. One that it cannot keeps its whole file from being written. */
async function declared(release, version, calls) {
  const first = await emit(release, version, calls);
  const kept = calls.filter((_, at) => !first.errors[at]);
  return { kept, files: kept.length === calls.length ? first.files : (await emit(release, version, kept)).files };
}

/**
 * Holds `candidate` against each release before it. It gives how many calls were compared, the breaks, and the exceptions that
 * were needed. With `declarations`, the calls are also emitted.
 */
async function findBreaks(calls, version, { candidate = 'current', declarations = false } = {}) {
  const releases = RELEASES.filter((release) => release < candidate);
  const accepted = new Map();
  for (const release of releases) {
    const verdicts = await verdictsOf(release, version, calls);
    accepted.set(release, new Map(verdicts.flatMap(({ kinds }, at) => (kinds ? [[calls[at], kinds]] : []))));
  }
  const compared = calls.filter((call) => releases.some((release) => accepted.get(release).has(call)));
  // A verdict of `tsc` can depend on what it has checked before, so the candidate gets the very same program.
  const now = new Map((await verdictsOf(candidate, version, calls)).map((verdict, at) => [calls[at], verdict]));

  const [breaks, excepted] = [[], new Set()];
  const report = (release, { text }, change, error) => {
    const exception = exceptionFor({ release, call: text, change });
    if (exception) excepted.add(exception);
    else breaks.push(`Release ${release}: ${text} ${error ?? `is now ${change}`}`);
  };
  for (const [release, before] of accepted) {
    for (const [call, old] of before) {
      const { error, kinds } = now.get(call);
      for (const change of error ? ['refused'] : newKinds(old, kinds)) report(release, call, change, error);
    }
  }
  if (!declarations) return { compared: compared.length, breaks, excepted };

  // The declaration of an annotated constant only repeats its annotation.
  const inferred = compared.filter((call) => call.value && !now.get(call).error);
  const { errors } = await emit(candidate, version, inferred);
  for (const [release, before] of accepted) {
    const { kept, files } = await declared(
      release,
      version,
      inferred.filter((call) => before.has(call) && !neverEmitted(release, call.text)),
    );
    const exportable = new Set(kept);
    inferred.forEach((call, at) => errors[at] && exportable.has(call) && report(release, call, 'refused', errors[at]));
    // `tsc` sometimes writes a declaration that it cannot read back, whatever the package.
    const known = new Set(await errorsInDeclarations(release, version, files));
    for (const error of new Set(await errorsInDeclarations(candidate, version, files)))
      if (!known.has(error)) breaks.push(`Declarations of release ${release}: ${error}`);
  }
  return { compared: compared.length, breaks, excepted };
}

module.exports = { findBreaks };
