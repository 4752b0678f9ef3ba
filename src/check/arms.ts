/** The arms of a `match`, against what is known of its subject. */
import type * as t from '@babel/types';
import { error, note, replacing, respell, type Diagnostic, type Fix } from '../diagnostics.js';
import type { Enum } from '../project/enum.js';
import { declaredAt, disabledAt, notLive } from '../project/filters.js';
import { restArm, subjectOf, variantArms, type Match, type MatchArm } from '../source/matches.js';
import { isCall, unwrap } from '../syntax/ast.js';
import type { Word } from '../syntax/types.js';
import type { Checker } from './context.js';
import { addingArms, checkMissing } from './missing.js';
import { isWhole } from './proof.js';
import { wholeEnum, type EnumShape, type Shape } from './shapes.js';
import { declaredType } from './subjects.js';

export function checkArms(checker: Checker): void {
  for (const match of checker.analysis.matches.values()) {
    if (!match.object || checker.hasCast(match.call.arguments.at(-1)!)) continue;
    const subject = subjectOf(match);
    const declared = match.macro === 'match' ? declaredType(checker, subject) : undefined;
    const shape = declared && checker.shapes.single(declared);
    const target = match.named ? checker.enumOf(match.named) : shape?.kind === 'enum' ? shape.enum : undefined;
    const built = match.macro === 'match' ? builtBy(checker, subject) : undefined;
    checkDuplicates(checker, match, target ? error : note);
    if (target) checkNames(checker, match, target, !match.named && shape?.kind === 'enum' ? shape : undefined);
    if (built) checkBuilt(checker, match, built, !target);
    else if (target) checkEnum(checker, match, target, shape);
    else if (!match.named && shape?.kind === 'result') checkResult(checker, match, shape);
  }
}

function keyOf(checker: Checker, { member, key }: MatchArm): Word & { isShorthand: boolean } {
  return { text: key, span: checker.span(member.key), isShorthand: 'shorthand' in member && member.shorthand };
}

/** Up to the next arm, so that the edits for several arms do not overlap. */
function removing({ object }: Match, { member }: MatchArm, text: string): Fix {
  const next = object!.properties[object!.properties.indexOf(member) + 1];
  return replacing(member.start!, next?.start ?? object!.end! - 1, '', text);
}

/** The later arm wins, so the program runs. Where the enum is known, the arms are held to what `tsc` demands. */
function checkDuplicates(checker: Checker, match: Match, report: typeof error): void {
  const seen = new Map<string, MatchArm>();
  for (const arm of match.arms) {
    const first = seen.get(arm.key);
    if (!first) seen.set(arm.key, arm);
    else if (!isAccessor(first) || !isAccessor(arm)) {
      const related = { span: checker.span(first.member), message: 'the first is' };
      const { span } = keyOf(checker, arm);
      checker.report(
        report('duplicate-arm', span, `Duplicate arm \`${arm.key}\`.`, 'Remove one.', related),
        arm.member,
      );
    }
  }
}

function isAccessor({ member }: MatchArm): boolean {
  return member.type === 'ObjectMethod' && member.kind !== 'method';
}

/** A named enum may have arms for all its variants, even if the subject has fewer, so then there is no `type`. */
function checkNames(checker: Checker, match: Match, target: Enum, type: EnumShape | undefined): void {
  for (const arm of variantArms(match)) {
    const [word, off] = [keyOf(checker, arm), type?.off.get(arm.tag)];
    if (!target.live.has(arm.tag)) checker.report(notLive(target, word, 'matched'), arm.member);
    else if (off) {
      const message = `\`${arm.tag}\` is disabled in the type of this value, so this arm can never run.`;
      const fix = removing(match, arm, 'Remove the arm.');
      checker.report(error('disabled-variant', word.span, message, fix, disabledAt(off)), arm.member);
    }
  }
}

function checkEnum(checker: Checker, match: Match, target: Enum, declared: Shape | undefined): void {
  const isAny = declared?.kind === 'keyword' && declared.name === 'any';
  // Any other type may well be narrower than the enum that is named.
  if (declared && declared.kind !== 'enum' && !isAny) return;
  const type = declared?.kind === 'enum' ? declared : wholeEnum(target);
  let isProven: boolean | undefined;
  checkMissing(checker, match, {
    title: `\`${target.name}\``,
    tags: [...target.live.keys()].filter((tag) => type.enum.live.has(tag) && !type.off.has(tag)),
    canBe: (tag) => checker.values.canBe(type, tag),
    isProven: () => (isProven ??= !isAny && isWhole(checker, subjectOf(match), !!declared)),
    related: (tag) => declaredAt(target.live.get(tag)!.variant),
  });
}

function checkResult(checker: Checker, match: Match, { ok, err }: Extract<Shape, { kind: 'result' }>): void {
  const unknown = unknownArms(checker, match, 'A Result', ['Ok', 'Err']);
  for (const [found, arm] of unknown) checker.report(found, arm.member);
  if (unknown.length > 0) return;
  checkMissing(checker, match, {
    title: 'a Result',
    tags: ['Ok', 'Err'],
    canBe: (tag) => checker.values.exist(tag === 'Ok' ? ok : err),
    // The build answers for enums. Whether any other value can occur is for `tsc` to say.
    isProven: (tag) =>
      tag === 'Err' && checker.shapes.single(err).kind === 'enum' && isWhole(checker, subjectOf(match), true),
  });
}

function unknownArms(checker: Checker, match: Match, title: string, tags: string[]): [Diagnostic, MatchArm][] {
  return variantArms(match)
    .filter(({ tag }) => !tags.includes(tag))
    .map((arm) => {
      const { text, span, isShorthand } = keyOf(checker, arm);
      const message = `${title} has no variant \`${text}\`.`;
      return [error('unknown-variant', span, message, respell(span, text, tags, isShorthand)), arm];
    });
}

interface Built {
  tag: string;
  title: string;
  /** Those of its enum. */
  tags: string[];
}

/** The variant that an expression constructs on the spot. */
function builtBy(checker: Checker, subject: t.Node): Built | undefined {
  const node = unwrap(subject);
  if (checker.hasCast(subject)) return undefined;
  const macro = checker.analysis.macroAt(node);
  if (macro === 'Ok' || macro === 'Err') return { tag: macro, title: 'A Result', tags: ['Ok', 'Err'] };
  const maker = isCall(node) ? node.callee : node;
  const variant = checker.variantOf(maker)?.variant;
  if (!variant || (variant.payload.kind === 'unit') === isCall(node)) return undefined;
  const { name, live } = checker.enumOf((unwrap(maker) as t.MemberExpression).object)!;
  return { tag: variant.name, title: `\`${name}\``, tags: [...live.keys()] };
}

/** With no arm for its one variant, such a match can only throw. */
function checkBuilt(checker: Checker, match: Match, { tag, title, tags }: Built, checksNames: boolean): void {
  const object = match.object!;
  const throws = !match.isOpen && !restArm(match) && !variantArms(match).some((arm) => arm.tag === tag);
  const unknown = checksNames ? unknownArms(checker, match, title, tags) : [];
  for (const [found, arm] of unknown) checker.report(throws ? found : { ...found, severity: 'note' }, arm.member);
  if (!throws || unknown.length > 0) return;
  const fix = addingArms(checker.analysis.file.text, object, [tag], `Add \`${tag}\`.`);
  checker.report(
    error('missing-arm', checker.span(object), `This match is missing an arm for \`${tag}\`.`, fix),
    object,
  );
}
