/** The arms of a match, against what is known of its subject. */
import type * as t from '@babel/types';
import { error, type Diagnostic } from '../diagnostics.js';
import { caseArms, isPattern, restArm, subjectOf, type CaseArm, type Match } from '../source/matches.js';
import { isCall, nameOf, unwrap } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { checkDuplicates } from './duplicates.js';
import { objectionsTo } from './keys.js';
import { addingArms, checkMissing } from './missing.js';
import { wholeEnum, type Shape } from './shapes.js';
import { declaredType } from './subjects.js';
import { ANY_RESULT, ofEnum, variantsOf, type Variants } from './variants.js';

export function checkArms(checker: Checker): void {
  for (const match of checker.analysis.matches.values()) {
    if (!match.object || checker.hasCast(match.call.arguments.at(-1)!)) continue;
    if (match.macro === 'recover') checkRecover(checker, match);
    else if (match.macro === 'match' || isOnTag(match)) checkMatch(checker, match);
    else checkValues(checker, match);
  }
}

function isOnTag({ macro, call }: Match): boolean {
  const key = call.arguments[1]!;
  return macro === 'matchOn' && key.type === 'StringLiteral' && nameOf(key) === 'tag';
}

/** Any text can be a value, so a key that looks malformed is only a note. */
function checkValues(checker: Checker, match: Match): void {
  checkDuplicates(checker, match, true);
  for (const [found, arm] of objectionsTo(checker, match, undefined))
    checker.report({ ...found, severity: 'note' }, arm.member);
}

/** An arm for a plain tag that cannot occur does no harm at run time, so that is only a note. */
function checkRecover(checker: Checker, match: Match): void {
  const hasPatterns = caseArms(match).some(isPattern);
  const declared =
    checker.wantsNotes || hasPatterns ? checker.awaited(declaredType(checker, subjectOf(match))) : undefined;
  const errors = variantsOf(checker, declared && checker.shapes.single(declared))?.inside('Err');
  checkDuplicates(checker, match, false);
  for (const objection of objectionsTo(checker, match, errors === 'none' ? undefined : errors))
    reportObjection(checker, objection, true);
}

/** A wrong pattern is always an error. A wrong plain tag is only a note where it does no harm at run time. */
function reportObjection(checker: Checker, [found, arm]: [Diagnostic, CaseArm], isHarmless: boolean): void {
  const isPlainTag = !isPattern(arm) && found.code !== 'bad-pattern';
  checker.report(isHarmless && isPlainTag ? { ...found, severity: 'note' } : found, arm.member);
}

function checkMatch(checker: Checker, match: Match): void {
  const subject = subjectOf(match);
  const declared = declaredType(checker, subject);
  const shape = declared && checker.shapes.single(declared);
  const named = match.named && checker.enumOf(match.named);
  const type = named && (shape?.kind === 'enum' ? shape : wholeEnum(named));
  const known = match.named ? type && ofEnum(checker, type, named) : variantsOf(checker, shape);
  const built = builtBy(checker, subject);
  checkDuplicates(checker, match, !!known?.isEnum || match.macro !== 'match');

  // With no arm for the one variant that it is given, a match can only throw.
  const hasArm = (tag: string): boolean =>
    caseArms(match).some(({ paths }) => paths.some(([first]) => first!.tag === tag));
  const throws = built && !match.isOpen && !restArm(match) && !hasArm(built.tag);
  const objections = objectionsTo(checker, match, known ?? built?.variants);
  // Only the one variant that is built on the spot is known, and it has its arm. So any other arm merely never runs.
  const runsAnyway = !known && !!built && !throws;
  for (const objection of objections) reportObjection(checker, objection, runsAnyway);
  // Do not also report a missing arm where a key is wrong, since that key is likely the missing arm, misspelt.
  if (objections.length > 0 && (!known?.isEnum || objections.some(([, arm]) => isPattern(arm) || arm.flaw))) return;
  if (throws) {
    const object = match.object!;
    const fix = addingArms(checker.analysis.file.text, object, [built.tag], `Add \`${built.tag}\`.`);
    checker.report(
      error('missing-arm', checker.span(object), `This match is missing an arm for \`${built.tag}\`.`, fix),
      object,
    );
  } else if (known && !built && saysNoLess(shape, !!named)) checkMissing(checker, match, known, shape);
}

/**
 * Whether the subject may have every variant of the enum that the match names. A declared type that we cannot read as
 * an enum may have fewer.
 */
function saysNoLess(declared: Shape | undefined, isNamed: boolean): boolean {
  return !isNamed || !declared || declared.kind === 'enum' || (declared.kind === 'keyword' && declared.name === 'any');
}

/** The variant that an expression constructs on the spot, and those of its enum. */
function builtBy(checker: Checker, subject: t.Node): { tag: string; variants: Variants } | undefined {
  const node = unwrap(subject);
  if (checker.hasCast(subject)) return undefined;
  const macro = checker.analysis.macroAt(node);
  if (macro === 'Ok' || macro === 'Err') return { tag: macro, variants: ANY_RESULT };
  const maker = isCall(node) ? node.callee : node;
  const variant = checker.variantOf(maker)?.variant;
  if (!variant || (variant.payload.kind === 'unit') === isCall(node)) return undefined;
  const target = checker.enumOf((unwrap(maker) as t.MemberExpression).object)!;
  return { tag: variant.name, variants: ofEnum(checker, wholeEnum(target)) };
}
