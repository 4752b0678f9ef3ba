/** `match`, `recover`, `matchOn` and `matchValue`: a dispatch where the arms can be seen through, and else a helper. */
import * as t from '@babel/types';
import {
  caseArms,
  handlerOf,
  isPattern,
  restArm,
  subjectOf,
  type CaseArm,
  type Match,
  type MatchArm,
} from '../../source/matches.js';
import { tagsOf } from '../../source/patterns.js';
import { dottedName, unwrap } from '../../syntax/ast.js';
import type { Context } from '../context.js';
import { assign, member, optionalMember } from '../nodes.js';
import { expandCombinator } from '../result/combinators.js';
import { needsNoObject, plainArm, readArm, type Reader } from './arms.js';
import type { Branch, Dispatch } from './dispatch.js';
import { asFunction, expandDispatch } from './form.js';
import { Nesting } from './nested.js';
import { byKeys, byTexts } from './values.js';

const itself: Reader = (subject) => subject;

/** The helpers for arms that certainly hold no pattern. */
const PLAIN = {
  match: 'matchTag',
  recover: 'recoverTag',
  matchOn: 'matchOnText',
  matchValue: 'matchValueText',
} as const;

export function expandMatch(cx: Context, match: Match): t.Expression {
  const { call, macro, named, arms, isOpen } = match;
  if (!canInline(cx, match)) {
    const isPlain =
      !isOpen && arms.every(({ pattern }) => pattern.kind !== 'member') && !caseArms(match).some(isPattern);
    return cx.callHelper(call, isPlain ? PLAIN[macro] : macro, cx.analysis.argumentsOf(call));
  }
  if (named) cx.dropped.add(dottedName(named)!.root);
  if (macro === 'match')
    return expandDispatch(
      cx,
      byTag(cx, match, itself, (subject) => member(subject, 'tag')),
    );
  if (macro !== 'recover') return expandDispatch(cx, byValue(cx, match));

  // The arms may have to wait for a Promise, so they become one function of the failed Result.
  const error: Reader = (result) => member(result, 'value');
  const dispatch = byTag(cx, match, error, (result) => optionalMember(error(result), 'tag'));
  const handle = asFunction(
    cx,
    restArm(match) ? dispatch : { ...dispatch, otherwise: { arm: plainArm(itself) } },
    'failed',
  );
  return expandCombinator(cx, 'orElse', call, [subjectOf(match), handle]);
}

/** Whether making the arms object has no effect, and no arm can tell that it was not made. */
function canInline(cx: Context, { call, macro, named, arms, isOpen }: Match): boolean {
  if (isOpen || cx.scopes.isDynamic || (named && !dottedName(named))) return false;
  if (macro === 'matchOn' && !cx.isConstant(call.arguments[1]!)) return false;
  const isDistinct = new Set(arms.map(({ key }) => key)).size === arms.length;
  return isDistinct && arms.every((arm) => needsNoObject(cx, handlerOf(arm)));
}

function branchOf(cx: Context, arm: MatchArm, argument: Reader): Branch {
  return { source: arm.member, arm: readArm(cx, handlerOf(arm), argument) };
}

function otherwiseOf(cx: Context, match: Match, argument: Reader, tag: Reader): Branch {
  const rest = restArm(match);
  return rest ? branchOf(cx, rest, argument) : { arm: { kind: 'none', tag } };
}

/**
 * What each arm matches. A key is also a tag, unless the enum is named, whose tags are identifiers. Of two arms that name
 * one case, that is the one with the case as its key, or else the first.
 */
function pathsOf(match: Match): Map<CaseArm, string[][]> {
  const arms = caseArms(match);
  const taken = new Set(arms.map(({ key }) => JSON.stringify([key])));
  const isNew = (path: string[]): boolean => taken.size < taken.add(JSON.stringify(path)).size;
  return new Map(
    arms.map((arm) => {
      const paths = isPattern(arm) ? arm.paths.map(tagsOf).filter(isNew) : [];
      return [arm, match.named && paths.length > 0 ? paths : [...paths, [arm.key]]];
    }),
  );
}

/** `root` reads the outermost variant from the subject. */
function byTag(cx: Context, match: Match, root: Reader, tagOf: Reader): Dispatch {
  const nesting = new Nesting(cx, root, tagOf);
  const arms = [...pathsOf(match)].map(([arm, paths]) => ({ paths, ...branchOf(cx, arm, nesting.payload(paths)) }));
  const opened = new Set(arms.flatMap(({ paths }) => paths.flatMap((path) => (path.length > 1 ? path[0]! : []))));
  const isFlat = ({ paths }: { paths: string[][] }): boolean => paths.every(([tag]) => !opened.has(tag!));
  const depth = ({ paths }: { paths: string[][] }): number => Math.max(...paths.map(({ length }) => length));
  const tested = arms
    .filter((arm) => !isFlat(arm))
    .sort((a, b) => depth(b) - depth(a))
    .map((arm, index, all) => ({
      ...arm,
      test: nesting.test(
        arm.paths,
        all.slice(index + 1).flatMap(({ paths }) => paths),
      ),
    }));
  return {
    call: match.call,
    subject: subjectOf(match),
    discriminant: tagOf,
    cases: arms.filter(isFlat).map((arm) => ({ ...arm, labels: arm.paths.map(([tag]) => t.stringLiteral(tag!)) })),
    locals: nesting.locals,
    tested,
    otherwise: otherwiseOf(cx, match, root, tagOf),
  };
}

function byValue(cx: Context, match: Match): Dispatch {
  const { call } = match;
  const key = match.macro === 'matchOn' ? (unwrap(call.arguments[1]!) as t.Expression) : undefined;
  const isName = key?.type === 'StringLiteral' && t.isValidIdentifier(key.value, false);
  const valueOf: Reader = (subject) =>
    !key ? subject : isName ? optionalMember(subject, key.value) : t.optionalMemberExpression(subject, key, true, true);
  const onValue =
    (read: Reader): Reader =>
    (subject) =>
      read(valueOf(subject));

  // Engines repeat the test for a missing subject at each `?.`, so the property is read once where a variable can hold it.
  const readOnce = (read: Reader): Reader => {
    const { owner } = cx;
    if (!key || !owner) return onValue(read);
    return (subject) => {
      const held = cx.variable('value');
      owner.temporaries.push(held);
      return t.sequenceExpression([assign(held, valueOf(subject)), read(held)]);
    };
  };

  const arms = match.arms.filter(({ pattern }) => pattern.kind !== 'rest');
  const { discriminant, labels, shortcut } = arms.some(({ pattern }) => pattern.kind === 'member')
    ? byKeys(
        cx,
        call,
        match.arms.map((arm) => (arm.pattern.kind === 'member' ? (arm.member.key as t.Expression) : arm.key)),
      )
    : byTexts(
        cx,
        call,
        [...pathsOf(match).values()].map((paths) => paths.map(([text]) => text!)),
      );
  return {
    call,
    subject: subjectOf(match),
    discriminant: readOnce(discriminant),
    isCostly: true,
    shortcut: shortcut && { tests: shortcut.tests.map(onValue), search: onValue(shortcut.search) },
    cases: arms.map((arm, index) => ({ ...branchOf(cx, arm, itself), labels: labels[index]! })),
    locals: [],
    tested: [],
    otherwise: otherwiseOf(cx, match, itself, valueOf),
  };
}
