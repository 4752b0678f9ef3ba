// Runs one program twice, compiled and on the reference functions, and compares values, effects and exceptions.
//
// A program is the text of one or more functions `function mainN() {...}` and may use:
//   t(label, value = label)  an effect that gives its value
//   f(value)                 a step that gives Ok(value), or fails
//   Q(value)                 short for (yield* orReturn(f(value)))
//   onStep(callback)         has every later step call back, to change variables behind an expression's back
//   V(tag, value)            a tagged value
//   Ok$, match$ and so on    the same macros, for where the program has taken their names
const { inspect } = require('node:util');
const { compile, evaluate, load, IMPORT, MACROS } = require('./babel');
const { assertBindingsKept, expandText } = require('./bindings');
const { assertParsesTo } = require('./trees');
const reference = require('./reference');

const IMPORTS = `${IMPORT} import { ${MACROS.map((name) => `${name} as ${name}$`)} } from 'partial-enum/macro';`;
const PLAIN = Object.fromEntries(
  Object.entries(reference).flatMap(([name, fn]) => [
    [name, fn],
    [`${name}$`, fn],
  ]),
);

const KEEP_PARENTHESES = { parserOpts: { createParenthesizedExpressions: true } };

class Planned extends Error {}

function expandShorthand(text) {
  const start = text.search(/\bQ\(/);
  if (start < 0) return text;
  let end = start + 2;
  for (let depth = 1; depth > 0; end++) depth += { '(': 1, ')': -1 }[text[end]] ?? 0;
  return `${text.slice(0, start)}(yield* orReturn(f(${expandShorthand(text.slice(start + 2, end - 1))})))${expandShorthand(text.slice(end))}`;
}

/** Error messages are left out: the engine's quote source text, and ours are tested on their own. */
function describe(value) {
  const plain = (inner, depth) => {
    if (inner instanceof Planned) return `planned ${inner.message}`;
    if (Object.prototype.toString.call(inner) === '[object Error]') return inner.name;
    if (typeof inner === 'function') return 'function';
    if (typeof inner !== 'object' || inner === null || depth > 8)
      return typeof inner === 'object' && inner ? '...' : inner;
    if (typeof inner.then === 'function') return 'promise';
    return Array.isArray(inner)
      ? inner.map((item) => plain(item, depth + 1))
      : Object.entries(Object.getOwnPropertyDescriptors(inner)).map(([key, { value: item }]) => ({
          [key]: plain(item, depth + 1),
        }));
  };
  return inspect(plain(value, 0), { depth: null, breakLength: Infinity });
}

/** `fault` makes the effect with that number fail: as an Err, by throwing, or by giving something else. */
async function observe(load, name, fault) {
  const log = [];
  const steps = [];
  let hook;
  const effect = (label, isStep) => {
    log.push(describe(label));
    if (steps.push(isStep) > 2000) throw new Error('this program does not end');
    const kind = fault?.at === steps.length - 1 ? fault.kind : undefined;
    if (kind === 'throw') throw new Planned(steps.length);
    return kind;
  };
  const tools = {
    t: (label, ...value) => (effect(label, false), value.length > 0 ? value[0] : label),
    f(value) {
      const kind = effect(['step', value], true);
      hook?.();
      if (kind === 'stranger') return { tag: 'Some', value };
      if (kind === 'promise') return Promise.resolve(reference.Ok(value));
      return kind === 'err' ? reference.Err({ tag: 'Failed', value: steps.length }) : reference.Ok(value);
    },
    onStep: (callback) => (hook = callback),
    V: (tag, value) => ({ tag, value }),
    h: (type, props, ...children) => (
      effect('element', false),
      { type: typeof type === 'function' ? type() : type, props, children }
    ),
  };
  let outcome;
  // A program may make text of an error that it caught.
  const { toString } = Error.prototype;
  Error.prototype.toString = function () {
    return describe(this);
  };
  try {
    const value = load(tools)[name].call({ receiver: 'outer' }, 'first', 'second');
    outcome =
      typeof value?.then === 'function'
        ? await value.then(
            (late) => `resolves ${describe(late)}`,
            (late) => `rejects ${describe(late)}`,
          )
        : `returns ${describe(value)}`;
  } catch (thrown) {
    outcome = `throws ${describe(thrown)}`;
  } finally {
    Error.prototype.toString = toString;
  }
  return { steps, text: [...log, outcome].join('\n') };
}

const asScript = (text) =>
  `'use strict'; ${text.replace(/^export ((?:async )?function (\w+))/gm, 'exports.$2 = $2; $1')}`;

function loader(code, extra) {
  const names = ['t', 'f', 'onStep', 'V', 'h', ...Object.keys(extra)];
  const { make } = evaluate(
    `exports.make = function (${names}) { const exports = {}; return (function () { ${code}\n return exports; })(); };`,
    { 'partial-enum/helpers': load('../../helpers.js') },
  );
  return (tools) => make(...Object.values(tools), ...Object.values(extra));
}

let last;

/** What does not depend on how a program is compiled. It is kept for the last one, which may be compared in several ways. */
function prepared(program, { filename, syntaxPresets = [] }) {
  if (last?.program === program && last.filename === filename) return last;
  const source = expandShorthand(program).replace(/^(async )?function (main\w*)/gm, 'export $1function $2');
  const plainly = (presets) =>
    loader(
      filename || presets.length > 0
        ? compile(source, { filename, entry: null, commonjs: true, presets })
        : asScript(source),
      PLAIN,
    );
  const whole = `${IMPORTS}\n${source}`;
  const spliced = expandText(whole, filename);
  assertParsesTo(spliced, filename ?? '/virtual/input.js', assertBindingsKept(whole, filename));

  const [expected, seen] = [plainly(syntaxPresets), {}];
  const observed = async (name, fault) =>
    (seen[[name, fault?.at, fault?.kind]] ??= await observe(expected, name, fault));
  return (last = { program, filename, source, whole, spliced, plainly, observed });
}

/**
 * Gives the compiled text, and throws at the first difference. Where `settings` lowers syntax, Babel's own
 * transforms are not exact either, so the result may instead equal that of the reference put through them.
 * With `settings.asText` it is expanded as text before Babel sees it, as for a bundler. Either way, that text must parse to
 * the tree that Babel gets, and hold each of `settings.comments`.
 * `junk` is what a step gives in place of a Result: a `promise` of one, or a `stranger`. A program that leaves such a
 * Promise running cannot be compared, since compiled code takes fewer ticks.
 */
async function compare(program, settings = {}, { maxFaults = Infinity, junk = 'promise' } = {}) {
  const { source, whole, spliced, plainly, observed } = prepared(program, settings);
  const options = { ...settings, commonjs: true };
  const lost = settings.comments?.find((word) => !spliced.includes(word));
  if (lost) throw new Error(`The comment ${lost} is lost.\n--- source\n${source}\n--- output\n${spliced}`);
  const ran = settings.coverageHints ? expandText(whole, settings.filename, { coverageHints: true }) : spliced;
  const stripped = () => compile(ran, { ...options, entry: null, babel: KEEP_PARENTHESES });
  const code = !settings.asText ? compile(whole, options) : settings.filename ? stripped() : asScript(ran);
  const actual = loader(code, {});

  let lowered;
  for (const [, name] of source.matchAll(/^export (?:async )?function (main\w*)/gm)) {
    const { steps } = await observed(name);
    const faults = steps.flatMap((isStep, at) =>
      (isStep ? ['err', 'throw', junk] : ['throw']).map((kind) => ({ at, kind })),
    );
    const stride = Math.max(1, Math.ceil(faults.length / maxFaults));
    for (const fault of [undefined, ...faults.filter((_, index) => index % stride === 0)]) {
      const [want, got] = [await observed(name, fault), await observe(actual, name, fault)];
      if (want.text === got.text) continue;
      if (
        settings.lowersSyntax &&
        (await observe((lowered ??= plainly(settings.presets)), name, fault)).text === got.text
      )
        continue;
      throw new Error(
        `${name} differs with ${JSON.stringify(fault)}\n--- reference\n${want.text}\n--- compiled\n${got.text}\n--- source\n${source}\n--- output\n${code}`,
      );
    }
  }
  return code;
}

module.exports = { compare, expandShorthand, IMPORTS };
