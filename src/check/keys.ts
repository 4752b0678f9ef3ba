/** The keys of a match's arms. Each finding points at its part of the key. */
import { error, note, replacing, subspan, type Diagnostic, type Fix, type Span } from '../diagnostics.js';
import { caseArms, type CaseArm, type Match, type MatchArm } from '../source/matches.js';
import { spell, tagsOf, type Flaw, type Path, type Step } from '../source/patterns.js';
import type { Checker } from './context.js';
import type { Key, Variants } from './variants.js';

/** A key with an escape in it is pointed at as a whole. */
function spanIn(checker: Checker, { member, key }: MatchArm, offset: number, length: number): Span {
  const span = checker.span(member.key);
  const { file, start, end } = span;
  if (length === key.length || file.text.slice(start.index + 1, end.index - 1) !== key) return span;
  return subspan(span, 1 + offset, length);
}

export function wordOf(checker: Checker, arm: MatchArm, { tag, offset }: Step): Key {
  return {
    text: tag,
    span: spanIn(checker, arm, offset, tag.length),
    isShorthand: 'shorthand' in arm.member && arm.member.shorthand,
  };
}

/** Up to the next arm, so that the edits for several arms do not overlap. */
function removing({ object }: Match, { member, paths }: CaseArm): Fix {
  if (paths.length > 1) return 'Remove it from the pattern.';
  const next = object!.properties[object!.properties.indexOf(member) + 1];
  return replacing(member.start!, next?.start ?? object!.end! - 1, '', 'Remove the arm.');
}

/** What is wrong with each key, given the subject's variants where they are known. */
export function objectionsTo(checker: Checker, match: Match, variants: Variants | undefined): [Diagnostic, CaseArm][] {
  return caseArms(match).flatMap((arm) => {
    const { flaw, key } = arm;
    const flawed = (report: typeof error, { offset, message, fix }: Flaw): Diagnostic =>
      report('bad-pattern', spanIn(checker, arm, offset, 1), message, fix);
    // Any text can be a hand-written union's tag. A known enum has no such tag, and nor has a Result.
    if (flaw?.isFatal && (variants || /^(?:Ok|Err)\(/.test(key))) return [[flawed(error, flaw), arm]];

    const found = new Map<number, Diagnostic>();
    for (const path of arm.paths) {
      const [step, objection] = objectionTo(checker, match, arm, path, variants) ?? [];
      const isFlaw = step && flaw && flaw.offset >= step.offset && flaw.offset < step.offset + step.tag.length;
      if (step && objection) found.set(step.offset, isFlaw ? flawed(error, flaw) : objection);
    }
    if (found.size === 0 && flaw && /^[\w$ |()./-]*$/.test(key) && /\w/.test(key)) return [[flawed(note, flaw), arm]];
    return [...found.values()].map((diagnostic): [Diagnostic, CaseArm] => [diagnostic, arm]);
  });
}

function objectionTo(
  checker: Checker,
  match: Match,
  arm: CaseArm,
  path: Path,
  root: Variants | undefined,
): [Step, Diagnostic] | undefined {
  let variants: ReturnType<Variants['inside']> = root;
  for (const [index, step] of path.entries()) {
    // In `matchOn`, a subject that is missing has a case of its own, which is no variant.
    if (!variants || (match.macro === 'matchOn' && /^(?:null|undefined)$/.test(step.tag))) break;
    const word = wordOf(checker, arm, step);
    const outer = spell(tagsOf(path.slice(0, index || 1)));
    const objection =
      variants === 'none'
        ? error('unknown-variant', word.span, `The payload of \`${outer}\` has no variants.`, `Write \`${outer}\`.`)
        : variants.objection(word, removing(match, arm));
    if (objection) return [step, objection];
    if (index < path.length - 1) variants = (variants as Variants).inside(step.tag);
  }
  return undefined;
}
