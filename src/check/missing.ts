/** A variant with no arm: an error where `proof.ts` shows that it can occur, and otherwise a note. */
import type * as t from '@babel/types';
import { error, listNames, note, replacing, type Fix, type Related } from '../diagnostics.js';
import { restArm, subjectOf, variantArms, type Match } from '../source/matches.js';
import { dottedName, isCall, isMember } from '../syntax/ast.js';
import { key } from '../syntax/text.js';
import { forEachChild } from '../syntax/walk.js';
import type { Checker } from './context.js';

export interface Candidates {
  /** What the message calls the subject's type. */
  title: string;
  tags: string[];
  /** Whether the type is certain to have a value with the tag. */
  canBe: (tag: string) => boolean;
  /** Whether the subject is certain to have that value among its own. */
  isProven: (tag: string) => boolean;
  related?: (tag: string) => Related;
}

export function checkMissing(checker: Checker, match: Match, candidates: Candidates): void {
  const { object } = match;
  if (!object || match.isOpen || restArm(match)) return;
  const handled = new Set(variantArms(match).map(({ tag }) => tag));
  const unhandled = candidates.tags.filter((tag) => !handled.has(tag));
  // Those questions may read other files, so a build asks only the ones that can lead to an error.
  const certain = unhandled.filter((tag) => candidates.isProven(tag) && candidates.canBe(tag));
  const missing = certain.length > 0 || !checker.wantsNotes ? certain : unhandled.filter(candidates.canBe);
  if (missing.length === 0 || (certain.length === 0 && isTestedFor(checker, subjectOf(match), missing, handled)))
    return;

  const names = listNames(missing);
  const arms = `${missing.length === 1 ? 'an arm' : 'arms'} for ${names}`;
  const message = `This match on ${candidates.title} ${certain.length > 0 ? 'is' : 'may be'} missing ${arms}.`;
  const advice = `Add ${names}, or a \`_\` arm for the rest. If fewer variants can occur, give the subject a narrower type${match.named ? ', or name a subset' : ''}.`;
  const fix = addingArms(checker.analysis.file.text, object, missing, advice);
  const report = certain.length > 0 ? error : note;
  checker.report(report('missing-arm', checker.span(object), message, fix, candidates.related?.(missing[0]!)), object);
}

/** Adds arms that throw, after the last one and laid out as that is. */
export function addingArms(text: string, object: t.ObjectExpression, tags: string[], advice: string): Fix {
  const last = object.properties.at(-1);
  const arms = tags.map((tag) => `${key(tag)}: () => { throw new Error('Not handled: ${tag}'); }`);
  if (!last) return replacing(object.start! + 1, object.start! + 1, ` ${arms.join(', ')} `, advice);
  const gap = /(?:\r?\n[ \t]*)?$/.exec(text.slice(Math.max(object.start!, last.start! - 200), last.start!))![0] || ' ';
  return replacing(last.end!, last.end!, arms.map((arm) => `,${gap}${arm}`).join(''), advice);
}

/**
 * Whether the code compares the subject with tags in a way that accounts for the missing ones: it names them all, or
 * names only some that have arms. This spares a note, and has no say in an error.
 */
function isTestedFor({ scopes, analysis }: Checker, subject: t.Node, missing: string[], handled: Set<string>): boolean {
  const root = dottedName(subject)?.root;
  const named = new Set<string>();
  for (const reference of (root && scopes.bindingOf(root)?.references) ?? []) {
    const user = reference === root ? undefined : scopes.closest(reference, (node) => !isMember(node));
    if (!user) continue;
    const macro = analysis.macroAt(user);
    if (macro === 'isOk' || macro === 'isErr') named.add('Ok').add('Err');
    const collect = (node: t.Node): unknown => node.type === 'StringLiteral' && named.add(node.value);
    if (user.type === 'SwitchStatement') for (const { test } of user.cases) collect(test ?? user);
    else if (user.type === 'BinaryExpression' || isCall(user)) forEachChild(user, collect);
  }
  const isOnlyHandled = !missing.some((tag) => named.has(tag)) && [...named].some((tag) => handled.has(tag));
  return isOnlyHandled || missing.every((tag) => named.has(tag));
}
