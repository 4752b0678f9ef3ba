/** A case with no arm: an error where `proof.ts` shows that it can occur, and otherwise a note. */
import type * as t from '@babel/types';
import { error, listNames, note, replacing, type Fix, type Related } from '../diagnostics.js';
import { namedCases, restArm, subjectOf, type Match } from '../source/matches.js';
import { spell } from '../source/patterns.js';
import { dottedName, isCall, isMember } from '../syntax/ast.js';
import { key, quote } from '../syntax/quoting.js';
import { forEachChild } from '../syntax/walk.js';
import type { Checker } from './context.js';
import { isWhole } from './proof.js';
import type { Shape } from './shapes.js';
import { takenFrom } from './taken.js';
import type { Variants } from './variants.js';

interface Unhandled {
  path: string[];
  canBe: () => boolean;
  related: Related | undefined;
}

/** The cases that none of the paths covers, as far down as the payloads are known. */
function unhandledIn(variants: Variants, paths: string[][]): Unhandled[] {
  const whole = new Set(paths.flatMap((path) => (path.length === 1 ? path : [])));
  const nested = paths.filter((path) => path.length > 1);
  return variants.tags.flatMap((tag) => {
    if (whole.has(tag)) return [];
    const below = nested.flatMap(([first, ...rest]) => (first === tag ? [rest] : []));
    if (below.length === 0) return { path: [tag], canBe: () => variants.canBe(tag), related: variants.related(tag) };
    const inside = variants.inside(tag);
    return (typeof inside === 'object' ? unhandledIn(inside, below) : []).map((inner) => ({
      ...inner,
      path: [tag, ...inner.path],
      canBe: () => variants.canBe(tag) && inner.canBe(),
    }));
  });
}

/** `declared` is the subject's own type, if it has one. */
export function checkMissing(checker: Checker, match: Match, variants: Variants, declared: Shape | undefined): void {
  const [object, subject] = [match.object!, subjectOf(match)];
  if (match.isOpen || restArm(match)) return;
  const paths = namedCases(match);
  const unhandled = unhandledIn(variants, paths);
  // Only a missing variant of an enum can fail the build. A missing `Ok`, or an `Err` of another type, is left to `tsc`.
  const isOfEnum = ({ path }: Unhandled): boolean =>
    variants.isEnum ||
    path.length > 1 ||
    (path[0] === 'Err' && !!(variants.inside('Err') as Variants | undefined)?.isEnum);
  const isProven = unhandled.length > 0 && declared?.kind !== 'keyword' && isWhole(checker, subject, !!declared);
  const certain = isProven ? unhandled.filter((each) => isOfEnum(each) && each.canBe()) : [];
  const likely = (): Unhandled[] =>
    unhandledIn(variants, [...paths, ...takenFrom(checker, subject, variants.tags)]).filter(({ canBe }) => canBe());
  const missing = certain.length > 0 || !checker.wantsNotes ? certain : likely();
  const lastTags = missing.map(({ path }) => path.at(-1)!);
  if (missing.length === 0 || (certain.length === 0 && isTestedFor(checker, subject, lastTags, new Set(paths.flat()))))
    return;

  const cases = missing.map(({ path }) => spell(path));
  const names = listNames(cases);
  const arms = `${missing.length === 1 ? 'an arm' : 'arms'} for ${names}`;
  const message = `This match on ${variants.title} ${certain.length > 0 ? 'is' : 'may be'} missing ${arms}.`;
  const advice = `Add ${names}, or a \`_\` arm for the rest. If fewer variants can occur, give the subject a narrower type${match.named ? ', or name a subset' : ''}.`;
  const fix = addingArms(checker.analysis.file.text, object, cases, advice);
  const report = certain.length > 0 ? error : note;
  checker.report(report('missing-arm', checker.span(object), message, fix, missing[0]!.related), object);
}

type Range = Pick<t.Node, 'start' | 'end'>;

/** Adds arms that throw, after the last one and laid out as that is. */
export function addingArms(text: string, object: Range & { properties: Range[] }, tags: string[], advice: string): Fix {
  const last = object.properties.at(-1);
  const arms = tags.map((tag) => `${key(tag)}: () => { throw new Error(${quote(`Not handled: ${tag}`)}); }`);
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
