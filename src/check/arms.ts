/** The arms of a `match`, where the enum is named or the subject's own annotation shows it. */
import type * as t from '@babel/types';
import { error, listNames, suggest } from '../diagnostics.js';
import { declaredAt, disabledAt, notLive } from '../project/filters.js';
import type { Enum, Member } from '../project/link.js';
import { keyOf, uninstrumented } from '../syntax/ast.js';
import type { Shape } from './annotations.js';
import type { Checker } from './context.js';
import { mayBeUninhabited } from './payloads.js';
import { Subjects, type Subject } from './subjects.js';
import type { EnumType } from './types.js';

export function checkArms(checker: Checker): void {
  const subjects = new Subjects(checker);
  for (const [node, name] of checker.analysis.uses.calls) {
    const args = name === 'match' ? (node as t.CallExpression).arguments : [];
    const arms = args.length === 2 || args.length === 3 ? uninstrumented(args.at(-1)!) : undefined;
    if (arms?.type !== 'ObjectExpression' || args.some(({ type }) => type === 'SpreadElement')) continue;

    const isNamed = args.length === 3;
    const subject = subjects.read(args.at(-2)!);
    const [shape] = subject.shapes;
    const target = isNamed ? checker.enumOf(args[0]!) : shape?.kind === 'enum' ? shape.type.enum : undefined;
    if (target) checkObject(checker, arms, target, subject, isNamed);
    else if (!isNamed && shape?.kind === 'result') checkResult(checker, arms, subject);
  }
}

function checkResult(checker: Checker, object: t.ObjectExpression, { shapes, mayBeNarrower }: Subject): void {
  const tags = object.properties.map(keyOf);
  const unknown = object.properties.filter((arm) => !/^(?:Ok|Err|_)$/.test(keyOf(arm) ?? '_'));
  for (const arm of unknown) {
    const [tag, span] = [keyOf(arm)!, checker.span((arm as t.ObjectMember).key)];
    checker.errors.push(
      error('unknown-variant', span, `A Result has no variant \`${tag}\`.`, suggest(tag, ['Ok', 'Err'])),
    );
  }
  if (unknown.length > 0 || tags.some((tag) => tag !== 'Ok')) return;
  const canFail = (shape: Shape): boolean =>
    shape.kind === 'result' &&
    shape.err?.kind === 'enum' &&
    !shape.err.type.isVague &&
    needed(checker, shape.err.type.enum, [shape.err.type]).length > 0;
  if (!shapes.every(canFail) || mayBeNarrower()) return;
  const message = 'This match on a Result that can fail is missing an arm for `Err`.';
  checker.errors.push(error('missing-arm', checker.span(object), message, 'Add `Err`.'));
}

/** The variants that a value of all these types can have, less those that `handled` names. */
function needed(
  { project }: Checker,
  target: Enum,
  types: EnumType[],
  handled: ReadonlyMap<string, unknown> = new Map(),
): [string, Member][] {
  const empty = types.length > 0 ? new Set(types.flatMap(({ emptyGenerics }) => [...emptyGenerics])) : undefined;
  return [...target.live].filter(
    ([tag, member]) =>
      !handled.has(tag) &&
      types.every((type) => type.enum.live.has(tag) && !type.off.has(tag)) &&
      !mayBeUninhabited(project, member, empty),
  );
}

function checkObject(
  checker: Checker,
  object: t.ObjectExpression,
  target: Enum,
  { shapes, mayBeNarrower }: Subject,
  isNamed: boolean,
): void {
  const types = shapes.flatMap((shape) => (shape.kind === 'enum' ? shape.type : []));
  const seen = new Map<string, t.Node>();
  let isOpen = false;
  for (const arm of object.properties) {
    const tag = keyOf(arm);
    isOpen ||= tag === undefined || tag === '_';
    if (tag === undefined) continue;
    const span = checker.span((arm as t.ObjectMember).key);
    // A named enum may have arms for all its variants, even if the subject has fewer.
    const [first, off] = [seen.get(tag), isNamed ? undefined : types[0]?.off.get(tag)];
    if (first) {
      const related = { span: checker.span(first), message: 'the first is' };
      checker.errors.push(error('duplicate-arm', span, `Duplicate arm \`${tag}\`.`, 'Remove one.', related));
    } else if (off) {
      const message = `\`${tag}\` is disabled in the type of this value, so this arm can never run.`;
      checker.errors.push(error('disabled-variant', span, message, 'Remove the arm.', disabledAt(off)));
    } else if (tag !== '_' && !target.live.has(tag))
      checker.errors.push(notLive(target, { text: tag, span }, 'matched'));
    seen.set(tag, first ?? arm);
  }
  const missing = isOpen ? [] : needed(checker, target, types, seen);
  if (missing.length === 0 || mayBeNarrower()) return;
  const names = listNames(missing.map(([tag]) => tag));
  const message = `This match on \`${target.name}\` is missing ${missing.length === 1 ? 'an arm' : 'arms'} for ${names}.`;
  checker.errors.push(
    error(
      'missing-arm',
      checker.span(object),
      message,
      `Add ${names}, or a \`_\` arm for the rest.${isNamed ? ' Or name an enum that has only the variants that can occur.' : ''}`,
      declaredAt(missing[0]![1].variant),
    ),
  );
}
