/** The arms of a `match`, where the enum is named or the subject's own annotation shows it. */
import type * as t from '@babel/types';
import { error, listNames } from '../diagnostics.js';
import { declaredAt, disabledAt, notLive } from '../project/filters.js';
import type { Enum } from '../project/link.js';
import { keyOf, uninstrumented } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { mayBeUninhabited } from './payloads.js';
import { Subjects, type Subject } from './subjects.js';

export function checkArms(checker: Checker): void {
  const subjects = new Subjects(checker);
  for (const [node, name] of checker.analysis.uses.calls) {
    const args = name === 'match' ? (node as t.CallExpression).arguments : [];
    const arms = args.length === 2 || args.length === 3 ? uninstrumented(args.at(-1)!) : undefined;
    if (arms?.type !== 'ObjectExpression' || args.some(({ type }) => type === 'SpreadElement')) continue;

    const isNamed = args.length === 3;
    const subject = subjects.read(args.at(-2)!);
    const target = isNamed ? checker.enumOf(args[0]!) : subject.types[0]?.enum;
    if (target) checkObject(checker, arms, target, subject, isNamed);
  }
}

function checkObject(
  checker: Checker,
  object: t.ObjectExpression,
  target: Enum,
  { types, mayBeNarrower }: Subject,
  isNamed: boolean,
): void {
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
  if (isOpen || mayBeNarrower) return;

  const isPossible = (tag: string): boolean => types.every((type) => type.enum.live.has(tag) && !type.off.has(tag));
  const hasOpenGeneric = types.some(({ generics }) =>
    generics.some(({ type }) => /^TS(?:NeverKeyword|TypeReference)$/.test(type)),
  );
  const missing = [...target.live].filter(
    ([tag, member]) => !seen.has(tag) && isPossible(tag) && !mayBeUninhabited(checker.project, member, hasOpenGeneric),
  );
  if (missing.length === 0) return;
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
