/** Whether an enum's payloads suit its wire format. */
import { error, type Diagnostic } from '../diagnostics.js';
import { holeOf, ownVariants, partOf } from '../model.js';
import { spanIn, type Member } from '../project/enum.js';
import { declaredAt } from '../project/filters.js';
import type { EnumDeclaration } from '../source/module.js';
import type { Placed } from '../source/type-names.js';
import type { Checker } from './context.js';
import { MAX_ALIASES, payloadOf, WIDE } from './shapes.js';

type Fault = 'no object' | 'clash';

const NO_FIELDS = ['Array', 'ReadonlyArray', 'Date', 'Map', 'ReadonlyMap', 'Set', 'ReadonlySet'];

/** In a flat format, a payload has to be an object with no field of the tag's name. */
export function checkFlat(checker: Checker, declaration: EnumDeclaration): Diagnostic[] {
  const { template } = declaration;
  const linked = checker.project.link(declaration).enum;
  const [key, content] = linked?.format ?? template.format ?? [];
  if (key === undefined || content !== undefined || declaration.broken) return [];
  const own = ownVariants(template).map((variant) => ({ variant, origin: declaration, via: undefined }));
  const writes = (linked ?? template).derives.includes('serialize');
  return (linked ? [...linked.live.values()] : own).flatMap((member) => {
    const { variant, via } = member;
    const [inherited, inheritedContent] = via?.parent.format ?? [];
    const fault =
      inherited === key && inheritedContent === undefined ? undefined : faultOf(checker, member, key, writes);
    if (!fault) return [];
    const [problem, fix] =
      fault === 'clash'
        ? [`has a field \`${key}\`, which is the key of the tag`, 'Rename the field, or']
        : ['is not a plain object', `Write it as \`${variant.name} { name: Type }\`, or`];
    const message = `The format is flat, and the payload of \`${variant.name}\` ${problem}.`;
    const other = `give the payload a key of its own with \`#[serde(tag = ${JSON.stringify(key)}, content = "data")]\`.`;
    return error('bad-payload', spanIn(member), message, `${fix} ${other}`, via && declaredAt(variant));
  });
}

function faultOf(
  { shapes, project }: Checker,
  { variant, origin }: Member,
  key: string,
  writes: boolean,
): Fault | undefined {
  const { payload, schema } = variant;
  if (payload.kind === 'unit') return undefined;
  const hole = holeOf(origin.template, partOf(payload, undefined));
  const held = hole && project.kindHeld(origin, hole);

  const visit = (placed: Placed, depth: number): Fault | undefined => {
    const shape = shapes.of(placed);
    const first = (types: Placed['type'][], place = placed.place): Fault | undefined =>
      depth < MAX_ALIASES ? types.map((type) => visit({ type, place }, depth + 1)).find(Boolean) : undefined;
    switch (shape.kind) {
      case 'opaque':
        return undefined;
      case 'keyword':
        return WIDE.includes(shape.name) || shape.name === 'never' ? undefined : 'no object';
      case 'union':
        return first(shape.members, shape.place);
      case 'object':
        if (shape.fields.some(({ name }) => name === key)) return 'clash';
        return shape.isClass ? 'no object' : first(shape.bases, shape.place) === 'clash' ? 'clash' : undefined;
      case 'enum':
        return shape.enum.format.includes(key) ? 'clash' : undefined;
      case 'result':
        return key === 'tag' || key === 'value' ? 'clash' : undefined;
      case 'global': {
        const [argument] = shape.args;
        if (shape.name === 'Readonly' && argument) return first([argument.type], argument.place);
        const keys = shape.name === 'Record' && argument ? shapes.of(argument) : undefined;
        const names = keys?.kind === 'union' ? keys.members : [keys];
        if (names.some((name) => name?.kind === 'literal' && name.value === key)) return 'clash';
        return NO_FIELDS.includes(shape.name) ? 'no object' : undefined;
      }
      default:
        return 'no object';
    }
  };
  const fault = payload.kind === 'tuple' || held === 'class' ? 'no object' : visit(payloadOf(payload.type, origin), 0);
  // A schema may make anything of an object, so its output matters only where that is written.
  const isMade = !!schema || (!!hole && held !== 'class' && held !== 'enum');
  return fault === 'no object' && isMade && !writes ? undefined : fault;
}
