/** Two arms that name one case. */
import { error, note, type Span } from '../diagnostics.js';
import { MACROS } from '../macros.js';
import { subjectOf, type Match, type MatchArm } from '../source/matches.js';
import { spell, tagsOf, type Path } from '../source/patterns.js';
import type { Placed } from '../source/type-names.js';
import type { Checker } from './context.js';
import { wordOf } from './keys.js';
import { isWhole } from './proof.js';
import { MAX_ALIASES, WIDE } from './shapes.js';
import { declaredType } from './subjects.js';

/**
 * Of two equal keys the later wins, so such a program runs, and `isStrict` says whether to refuse it. A key that shares a
 * case with another arm is a mistake, unless its whole text is itself a value of the subject.
 */
export function checkDuplicates(checker: Checker, match: Match, isStrict: boolean): void {
  const seen = new Map<string, { arm: MatchArm; span: Span }>();
  const isValue = (arm: MatchArm): boolean | undefined =>
    pathsOf(arm)[0]![0]!.tag !== arm.key && isValueOfSubject(checker, match, arm.key);
  for (const arm of match.arms) {
    for (const path of pathsOf(arm)) {
      const [name, { span }] = [JSON.stringify(tagsOf(path)), wordOf(checker, arm, path.at(-1)!)];
      const first = seen.get(name);
      if (!first) seen.set(name, { arm, span });
      if (!first || (isAccessor(first.arm) && isAccessor(arm))) continue;
      const isRepeatedKey = first.arm !== arm && first.arm.key === arm.key;
      const excuses = isRepeatedKey ? [] : [isValue(first.arm), isValue(arm)];
      if (excuses.includes(true)) continue;
      const report = (isRepeatedKey ? isStrict : !excuses.includes(undefined)) ? error : note;
      const related = { span: first.span, message: 'the first is' };
      checker.report(
        report('duplicate-arm', span, `Duplicate arm \`${spell(tagsOf(path))}\`.`, 'Remove one.', related),
        arm.member,
      );
    }
  }
}

function pathsOf({ pattern, key }: MatchArm): Path[] {
  return pattern.kind === 'cases' ? pattern.paths : [[{ tag: key, offset: 0 }]];
}

/** Whether the subject's declared type lists this text among its values or its tags. Undefined where that cannot be told. */
function isValueOfSubject(checker: Checker, match: Match, text: string): boolean | undefined {
  const [subject, isByTag] = [subjectOf(match), MACROS[match.macro].arms === 'tags'];
  if ((match.named && checker.enumOf(match.named)) || (isByTag && /^(?:Ok|Err)\(/.test(text))) return false;
  const lists = (placed: Placed, fields: (string | undefined)[], depth: number): boolean | undefined => {
    const shape = depth < MAX_ALIASES ? checker.shapes.of(placed) : undefined;
    const [field, ...rest] = fields;
    switch (shape?.kind) {
      case 'union': {
        const answers = shape.members.map((type) => lists({ type, place: shape.place }, fields, depth + 1));
        return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
      }
      case 'object': {
        const type = shape.fields.find(({ name }) => name === field)?.type;
        return type && lists({ type, place: shape.place }, rest, depth + 1);
      }
      case 'result':
        return field === 'value' ? lists(shape.err, rest, depth + 1) : false;
      case 'enum':
        return field === 'tag' ? false : undefined;
      case 'literal':
        return shape.value === text;
      case 'keyword':
        if (shape.name !== 'string') return WIDE.includes(shape.name) ? undefined : false;
        // Any text can be an open tag. And a test may have narrowed a string to this very text.
        return isByTag || !isWhole(checker, subject, true) ? undefined : false;
      default:
        return undefined;
    }
  };
  const key = match.call.arguments[1];
  const fields = {
    match: ['tag'],
    recover: ['value', 'tag'],
    matchOn: [key?.type === 'StringLiteral' ? key.value : undefined],
    matchValue: [],
  };
  const declared = checker.awaited(declaredType(checker, subject));
  // With no declared type, assume that no tag is spelt like a pattern. Of a value in `matchOn` or `matchValue`, nothing can be
  // assumed.
  return declared ? lists(declared, fields[match.macro], 0) : isByTag ? false : undefined;
}

function isAccessor({ member }: MatchArm): boolean {
  return member.type === 'ObjectMethod' && member.kind !== 'method';
}
