/** Proves that a type has values. `tsc` asks no arm for a variant that has none, so without that proof nor do we. */
import { payloadTypes } from '../model.js';
import type { Module } from '../source/module.js';
import type { Placed } from '../source/type-names.js';
import { isJavaScriptPath } from '../syntax/parse.js';
import { payloadOf, type EnumShape, type Shape, type Shapes } from './shapes.js';
import { isStandard, isStandardObject } from './standard.js';

/** Standard aliases that have values whenever their arguments do. */
const KEEP_VALUES = ['Omit', 'Partial', 'Pick', 'PropertyKey', 'Readonly', 'Record'];
/** A proof that needs more steps than this is not found. */
const MAX_STEPS = 400;

export class Values {
  /** The declarations that the proof is inside of. One that needs itself is no proof. */
  private readonly open = new Set<object>();
  private steps = 0;

  constructor(private readonly shapes: Shapes) {}

  /** Whether the type keeps this variant, whatever its payload is. */
  keeps({ enum: target, off, flags }: EnumShape, tag: string): boolean {
    return target.live.has(tag) && !off.has(tag) && flags.every((flag) => this.exist(flag));
  }

  /** Whether a value of the type can be this variant. */
  canBe(shape: EnumShape, tag: string): boolean {
    if (!this.keeps(shape, tag)) return false;
    const { variant, origin } = shape.enum.live.get(tag)!;
    return payloadTypes(variant.payload).every((type) => this.exist(payloadOf(type, origin, shape.args)));
  }

  exist(placed: Placed): boolean {
    if (this.open.size === 0) this.steps = 0;
    const shape = this.shapes.of(placed);
    const identity = shape.kind === 'enum' ? shape.enum : 'origin' in shape ? shape.origin : placed.type;
    if (this.open.has(identity) || ++this.steps > MAX_STEPS) return false;
    this.open.add(identity);
    const found = this.existIn(shape);
    this.open.delete(identity);
    return found;
  }

  private existIn(shape: Shape): boolean {
    if (shape.kind === 'enum') return [...shape.enum.live.keys()].some((tag) => this.canBe(shape, tag));
    if (shape.kind === 'result') return this.exist(shape.ok) || this.exist(shape.err);
    const has = (type: Placed['type']): boolean => this.exist({ type, place: shape.place });
    switch (shape.kind) {
      case 'keyword':
        return shape.name !== 'never';
      case 'opaque':
        return shape.hasValues;
      case 'union':
        return shape.members.some(has);
      case 'tuple':
        return shape.elements.every(
          ({ type, role }) => role === 'optional' || (role === 'rest' ? type.kind === 'array' : has(type)),
        );
      case 'object':
        return shape.bases.every(has) && shape.fields.every(({ type, isOptional }) => isOptional || has(type));
      case 'global':
        return isObjectName(shape) && shape.args.every((arg) => this.exist(arg));
      default:
        return true;
    }
  }
}

/** Whether a global is certainly no alias that could stand for `never` or `void`. */
export function isObjectName({ name, place }: Extract<Shape, { kind: 'global' }>): boolean {
  return isStandardObject(name) || KEEP_VALUES.includes(name) || (isUntyped(place.module) && !isStandard(name));
}

/** In plain JavaScript a payload's name need not be declared anywhere: it is there for the reader. */
export function isUntyped({ file }: Module): boolean {
  const { path, text, mayBeCompiled } = file;
  // Compiled TypeScript has lost its types, rather than never had any.
  if (mayBeCompiled || /^\/\/# sourceMappingURL=|^Object\.defineProperty\(exports, "__esModule"/m.test(text))
    return false;
  return (path === undefined || isJavaScriptPath(path)) && !text.includes('@typedef') && !text.includes('@ts-check');
}
