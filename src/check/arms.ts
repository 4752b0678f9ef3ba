/** The arms of a `match`, where the enum is named or the subject's own annotation shows it. */
import type * as t from '@babel/types';
import { error, listNames } from '../diagnostics.js';
import { namesIn, payloadTypes } from '../model.js';
import { declaredAt, disabledAt, notLive } from '../project/filters.js';
import type { Enum, Member } from '../project/link.js';
import { refOfName } from '../source/module.js';
import { annotatedType, dottedName, isCall, keyOf, uninstrumented } from '../syntax/ast.js';
import type { Binding } from '../syntax/scopes.js';
import { shapeOf } from './annotations.js';
import type { Checker } from './context.js';
import type { EnumType } from './types.js';

export function checkArms(checker: Checker): void {
  for (const [node, name] of checker.analysis.uses.calls) {
    const args = name === 'match' ? (node as t.CallExpression).arguments : [];
    const arms = args.length === 2 || args.length === 3 ? uninstrumented(args.at(-1)!) : undefined;
    if (arms?.type !== 'ObjectExpression' || args.some(({ type }) => type === 'SpreadElement')) continue;

    const subject = args.at(-2)!;
    const binding = subject.type === 'Identifier' ? checker.scopes.bindingOf(subject) : undefined;
    const shape = binding && shapeOf(checker, annotatedType((binding.id as t.Identifier).typeAnnotation));
    const annotated = shape?.kind === 'enum' ? shape.type : undefined;
    const named = args.length === 3 ? checker.enumOf(args[0]!) : undefined;
    const target = args.length === 3 ? named : annotated?.enum;
    if (!target) continue;

    const hasAnnotation = !!binding && !!(binding.id as t.Identifier).typeAnnotation;
    // The subject's type may be narrower than anything that we can read, and then it needs fewer arms.
    const isUncertain =
      hasAnnotation && (!annotated || annotated.isVague || (!named && mayBeNarrowed(checker, binding, subject)));
    checkObject(checker, arms, { target, annotated, demandsArms: !isUncertain, refusesOff: !named });
  }
}

interface Expectation {
  target: Enum;
  annotated: EnumType | undefined;
  demandsArms: boolean;
  /** A named enum may have arms for all its variants, even if the subject has fewer. */
  refusesOff: boolean;
}

function checkObject(
  checker: Checker,
  object: t.ObjectExpression,
  { target, annotated, demandsArms, refusesOff }: Expectation,
): void {
  const seen = new Map<string, t.Node>();
  let isOpen = false;
  for (const arm of object.properties) {
    const tag = keyOf(arm);
    isOpen ||= tag === undefined || tag === '_';
    if (tag === undefined) continue;
    const span = checker.span((arm as t.ObjectMember).key);
    const [first, off] = [seen.get(tag), refusesOff ? annotated?.off.get(tag) : undefined];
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
  if (isOpen || !demandsArms) return;

  const isPossible = (tag: string): boolean => !annotated || (annotated.enum.live.has(tag) && !annotated.off.has(tag));
  const missing = [...target.live].filter(
    ([tag, member]) => !seen.has(tag) && isPossible(tag) && !mayBeUninhabited(checker, member, annotated),
  );
  if (missing.length === 0) return;
  const names = listNames(missing.map(([tag]) => tag));
  const message = `This match on \`${target.name}\` is missing ${missing.length === 1 ? 'an arm' : 'arms'} for ${names}.`;
  checker.errors.push(
    error(
      'missing-arm',
      checker.span(object),
      message,
      `Add ${names}, or a \`_\` arm for the rest.`,
      declaredAt(missing[0]![1].variant),
    ),
  );
}

/** Whether TypeScript could have narrowed the variable before this use: by a test, a guard or an assignment. */
function mayBeNarrowed(checker: Checker, binding: Binding, use: t.Node): boolean {
  const { declaration, references, changes } = binding;
  const init =
    declaration.type === 'VariableDeclarator' && declaration.init ? uninstrumented(declaration.init) : undefined;
  if (
    changes ||
    (init &&
      (checker.variantOf(isCall(init) ? init.callee : init) ||
        init.type === 'ConditionalExpression' ||
        init.type === 'ObjectExpression'))
  )
    return true;
  return references.slice(0, references.indexOf(use)).some((reference) => {
    const { parent } = checker.scopes.placeOf(reference);
    return !isCall(parent) || (!checker.analysis.macroAt(parent) && dottedName(parent.callee)?.root.name !== 'console');
  });
}

/** A variant with no values needs no arm. Without types this can only be suspected, so a suspicion is enough. */
function mayBeUninhabited({ project }: Checker, { variant, origin }: Member, annotated: EnumType | undefined): boolean {
  const hasOpenGeneric = annotated?.generics.some(
    ({ type }) => type === 'TSNeverKeyword' || type === 'TSTypeReference',
  );
  return payloadTypes(variant.payload).some(
    (type) =>
      /\b(?:never|Without)\b/.test(type.text) ||
      namesIn(type).some(({ name, isValue }) => {
        if (isValue) return false;
        if (origin.template.generics.some((generic) => generic.name === name)) return hasOpenGeneric;
        const ref = refOfName(origin, name);
        return (
          project.enumAt(origin.module, ref)?.live.size === 0 || project.localAt(origin.module, ref)?.mayBeUninhabited
        );
      }),
  );
}
