/** The one table of the macros. `tsc` refuses it unless it has a row for each function that `api/` declares. */
import type * as api from './api/index.js';

export interface Macro {
  /** How a macro that is syntax has to be written. Any other stands for a plain function, and can be passed as a value. */
  syntax?: string;
  /** Its parameters, for a call that has too few arguments. The call can only throw with fewer than `needs`, by default one. */
  takes?: readonly string[];
  needs?: number;
  /** It is also a step of a chain, which either goes on after it or ends. */
  step?: 'continues' | 'ends';
  /** Its last argument holds arms. Their keys are tags, which may nest in patterns, or else the texts of values. */
  arms?: 'tags' | 'texts';
  /** It gives a Result that may be an Err, or a Promise of one. */
  mayFail?: true;
  /** What it passes on of the Result in its first argument: all of it, its errors, or the errors that no arm handles. */
  passes?: 'all' | 'errors' | 'unhandled';
  /** What its second argument, a callback, returns: the macro's error, or its whole Result. */
  callbackGives?: 'error' | 'result';
  /** That callback is given the error of the first argument. */
  callbackTakesError?: true;
}

// prettier-ignore
const TABLE = {
  partialEnum: { syntax: 'partialEnum`Name, Other(Type)`' },
  tryBlock: { syntax: 'tryBlock(function* () { ... })', mayFail: true },
  orReturn: { syntax: 'yield* orReturn(result)', callbackTakesError: true },
  chain: { syntax: 'chain(result).mapOk(f).done()', mayFail: true, passes: 'all' },
  async: { syntax: 'chain(result).async().done()', step: 'continues', passes: 'all' },

  Ok: {},
  Err: { mayFail: true },
  isOk: { takes: ['result'] },
  isErr: { takes: ['result'] },
  intoOk: { takes: ['result'] },
  intoErr: { takes: ['result'] },
  absurd: {},
  implement: {},

  match: { takes: ['value', 'arms'], needs: 2, arms: 'tags' },
  matchOn: { takes: ['value', 'key', 'arms'], needs: 3, arms: 'texts' },
  matchValue: { takes: ['value', 'arms'], needs: 2, arms: 'texts' },

  mapOk: { takes: ['result', 'map'], step: 'continues', mayFail: true, passes: 'errors' },
  mapErr: { takes: ['result', 'map'], step: 'continues', mayFail: true, callbackGives: 'error', callbackTakesError: true },
  andThen: { takes: ['result', 'next'], step: 'continues', mayFail: true, passes: 'errors', callbackGives: 'result' },
  recover: { takes: ['result', 'arms'], step: 'continues', mayFail: true, passes: 'unhandled', arms: 'tags' },
  tap: { takes: ['result', 'effect'], step: 'continues', mayFail: true, passes: 'all' },
  tapErr: { takes: ['result', 'effect'], step: 'continues', mayFail: true, passes: 'all', callbackTakesError: true },
  unwrap: { takes: ['result'], step: 'ends' },
  unwrapErr: { takes: ['result'], step: 'ends' },
  unwrapOr: { takes: ['result', 'fallback'], step: 'ends' },

  all: { takes: ['results'], mayFail: true },
  allErrors: { takes: ['results'], mayFail: true },
  tryCatch: { takes: ['action', 'wrap'], mayFail: true, callbackGives: 'error' },
  trySync: { takes: ['action', 'wrap'], mayFail: true, callbackGives: 'error' },
  tryAsync: { takes: ['promise', 'wrap'], needs: 0, mayFail: true, callbackGives: 'error' },
} satisfies Record<keyof typeof api | 'async', Macro>;

export type MacroName = keyof typeof TABLE;
export type MacroWith<Trait extends keyof Macro> = {
  [Name in MacroName]: Trait extends keyof (typeof TABLE)[Name] ? Name : never;
}[MacroName];
export type FunctionMacro = Exclude<MacroName, MacroWith<'syntax'>>;

export const MACROS: Readonly<Record<MacroName, Macro>> = TABLE;

/** The macros that a file can import. `async` exists only as a step of a chain. */
export const IMPORTABLE: readonly string[] = Object.keys(MACROS).filter((name) => name !== 'async');

/** The types that `api/` exports for users. */
export const TYPES: readonly string[] =
  'Result AnyResult AnyError OkOf ErrOf Unhandled Chain AsyncChain AnyFactory Only Without Impl IsUninhabited'.split(
    ' ',
  );
