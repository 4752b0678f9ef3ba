/** TypeScript types as plain data, as far as a check can reason about them without `tsc`. */
import type * as t from '@babel/types';
import type { Span } from '../diagnostics.js';
import { annotatedType, memberKey, nameOf, typeArgumentsOf, typeParameterName, unwrap } from './ast.js';

export interface Word {
  text: string;
  span: Span;
}

export type Type =
  | { kind: 'keyword'; name: string; span: Span }
  | { kind: 'literal'; value: string | number | bigint | boolean; span: Span }
  | { kind: 'union'; members: Type[]; span: Span }
  | { kind: 'array'; element: Type; isReadonly?: boolean }
  | { kind: 'tuple'; elements: { type: Type; role: 'required' | 'optional' | 'rest' }[]; isReadonly?: boolean }
  | ObjectType
  | NamedType
  /** Anything else. `hasValues` is true only where that is certain, as for a function type. */
  | { kind: 'opaque'; hasValues: boolean };

export interface ObjectType {
  kind: 'object';
  fields: { name: string; type: Type; isOptional: boolean; doc: string | undefined }[];
  /** It has members beyond `fields`, as under an index signature. */
  isOpen: boolean;
  /** Those members. One that is no index signature has an opaque key. */
  indexes: { key: Type; type: Type }[];
  /** What follows `extends` and `implements`. */
  bases: Type[];
  isClass: boolean;
}

/** A name at the top of the file, a global, or a type parameter of the declaration that holds it. */
export interface NamedType {
  kind: 'name';
  words: [Word, ...Word[]];
  args: Type[];
  span: Span;
}

export interface TypeDeclaration {
  parameters: { name: string; default: Type | undefined }[];
  type: Type;
  /** For a TypeScript enum: its members, with the values that are written out or counted up. */
  members?: Map<string, string | number | undefined> | undefined;
}

export const OPAQUE: Type = { kind: 'opaque', hasValues: false };
const INHABITED: Type = { kind: 'opaque', hasValues: true };

/** The fields of an object type or an interface, where its own syntax shows all of them. */
export function fieldsOf(type: Type | undefined): string[] | undefined {
  const isWhole = type?.kind === 'object' && !type.isOpen && !type.isClass && type.bases.length === 0;
  return isWhole ? type.fields.map(({ name }) => name) : undefined;
}

export class TypeReader {
  constructor(
    private readonly spanOf: (node: t.Node) => Span,
    /** The doc comment before a member. */
    private readonly docOf: (member: t.Node) => string | undefined,
    /** Whether a name means the same at the top of the file, or is a type parameter of what is being read. */
    private readonly isVisible: (root: t.Node) => boolean = () => true,
  ) {}

  read(node: t.Node | null | undefined): Type {
    if (!node) return OPAQUE;
    const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1];
    if (keyword) return { kind: 'keyword', name: keyword.toLowerCase(), span: this.spanOf(node) };
    switch (node.type) {
      case 'TSParenthesizedType':
        return this.read(node.typeAnnotation);
      case 'TSTypeOperator':
        return node.operator === 'readonly'
          ? ({ ...this.read(node.typeAnnotation), isReadonly: true } as Type)
          : OPAQUE;
      case 'TSLiteralType': {
        const value = valueOf(node.literal);
        return value === undefined ? OPAQUE : { kind: 'literal', value, span: this.spanOf(node) };
      }
      case 'TSUnionType':
        return { kind: 'union', members: node.types.map((member) => this.read(member)), span: this.spanOf(node) };
      case 'TSArrayType':
        return { kind: 'array', element: this.read(node.elementType) };
      case 'TSTupleType':
        return { kind: 'tuple', elements: node.elementTypes.map((element) => this.element(element)) };
      case 'TSTypeLiteral':
        return this.object(node.members, [], false);
      case 'TSTypeReference':
        return this.name(node.typeName, node);
      case 'TSFunctionType':
      case 'TSConstructorType':
        return INHABITED;
      default:
        return OPAQUE;
    }
  }

  /** An alias, an interface, a class or a TypeScript enum. */
  declaration(node: t.Node): TypeDeclaration {
    const { typeParameters } = node as { typeParameters?: t.Node | null };
    const params = typeParameters?.type === 'TSTypeParameterDeclaration' ? typeParameters.params : [];
    return {
      parameters: params.map((param) => ({
        name: typeParameterName(param),
        default: param.default ? this.read(param.default) : undefined,
      })),
      type: this.body(node),
      members: node.type === 'TSEnumDeclaration' ? membersOf(node) : undefined,
    };
  }

  private body(node: t.Node): Type {
    const heritage = (list: t.Node[] | null | undefined): Type[] =>
      (list ?? []).map((base) => ('expression' in base ? this.name(base.expression as t.Node, base) : OPAQUE));
    switch (node.type) {
      case 'TSTypeAliasDeclaration':
        return this.read(node.typeAnnotation);
      case 'TSInterfaceDeclaration':
        return this.object(node.body.body, heritage(node.extends), false);
      case 'ClassDeclaration': {
        const { superClass, superTypeParameters } = node;
        const parent = superClass && (superTypeParameters ? OPAQUE : this.name(superClass, superClass));
        return this.object(node.body.body, [...(parent ? [parent] : []), ...heritage(node.implements)], true);
      }
      default:
        return node.type === 'TSEnumDeclaration' ? INHABITED : OPAQUE;
    }
  }

  private name(name: t.Node, holder: t.Node): Type {
    const words: Word[] = [];
    for (; name.type === 'TSQualifiedName' || (name.type === 'MemberExpression' && !name.computed);) {
      const [left, right] = name.type === 'TSQualifiedName' ? [name.left, name.right] : [name.object, name.property];
      words.unshift({ text: (right as t.Identifier).name, span: this.spanOf(right) });
      name = left;
    }
    if (name.type !== 'Identifier' || !this.isVisible(name)) return OPAQUE;
    return {
      kind: 'name',
      words: [{ text: name.name, span: this.spanOf(name) }, ...words],
      args: typeArgumentsOf(holder).map((arg) => this.read(arg)),
      span: this.spanOf(holder),
    };
  }

  private element(node: t.Node): Extract<Type, { kind: 'tuple' }>['elements'][number] {
    if (node.type === 'TSRestType') return { ...this.element(node.typeAnnotation), role: 'rest' };
    if (node.type === 'TSOptionalType') return { type: this.read(node.typeAnnotation), role: 'optional' };
    const isNamed = node.type === 'TSNamedTupleMember';
    return {
      type: this.read(isNamed ? node.elementType : node),
      role: isNamed && node.optional ? 'optional' : 'required',
    };
  }

  private object(members: t.Node[], bases: Type[], isClass: boolean): ObjectType {
    const made: ObjectType = { kind: 'object', fields: [], isOpen: false, indexes: [], bases, isClass };
    const add = (name: string | undefined, member: t.Node): void => {
      const type = this.member(member);
      const isOptional = 'optional' in member && !!member.optional;
      if (name !== undefined) made.fields.push({ name, type, isOptional, doc: this.docOf(member) });
      else {
        made.isOpen = true;
        const key =
          member.type === 'TSIndexSignature' ? annotatedType(member.parameters[0]?.typeAnnotation) : undefined;
        made.indexes.push({ key: this.read(key), type });
        // A member whose name cannot be read may still be one that has no values.
        if ('key' in member && type !== INHABITED) made.bases.push(OPAQUE);
      }
    };
    for (const member of members) {
      if ('kind' in member && member.kind === 'constructor') {
        for (const param of member.params) {
          const property = param.type === 'TSParameterProperty' ? param.parameter : undefined;
          const id = property?.type === 'AssignmentPattern' ? property.left : property;
          if (id?.type === 'Identifier') add(id.name, id);
        }
      } else if (!/^(?:ClassPrivate|StaticBlock)/.test(member.type) && !('static' in member && member.static))
        add(
          memberKey(member) ??
            ('key' in member && member.key.type === 'NumericLiteral' ? String(member.key.value) : undefined),
          member,
        );
    }
    return made;
  }

  private member(node: t.Node): Type {
    const { kind, typeAnnotation, returnType, value } = node as Partial<
      Record<'typeAnnotation' | 'returnType' | 'value', t.Node>
    > & { kind?: string };
    if (kind === 'method' || kind === 'set') return INHABITED;
    const written = annotatedType(returnType ?? typeAnnotation);
    if (written) return this.read(written);
    // TypeScript infers the rest, and only a call or a name can give `never`.
    const isMade = !value || /Literal$|^(?:New|Array|ArrowFunction|Function)Expression$/.test(unwrap(value).type);
    return kind !== 'get' && isMade ? INHABITED : OPAQUE;
  }
}

function valueOf(node: t.Node): string | number | bigint | boolean | undefined {
  if (node.type === 'TemplateLiteral')
    return node.expressions.length === 0 ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
  if (node.type === 'BigIntLiteral') return BigInt(node.value);
  if (node.type !== 'UnaryExpression')
    return /^(?:String|Numeric|Boolean)Literal$/.test(node.type) ? (node as t.StringLiteral).value : undefined;
  const value = node.operator === '-' ? valueOf(node.argument) : undefined;
  return typeof value === 'number' || typeof value === 'bigint' ? -value : undefined;
}

/** Babel 8 keeps them in a body. A `declare enum` does not count up. */
function membersOf(node: t.TSEnumDeclaration): TypeDeclaration['members'] {
  let last: string | number | undefined = -1;
  return new Map(
    (node.body?.members ?? node.members).map(({ id, initializer }) => {
      const next = typeof last === 'number' && !(node.declare && !node.const) ? last + 1 : undefined;
      last = initializer ? (valueOf(initializer) as typeof last) : next;
      return [nameOf(id)!, last];
    }),
  );
}
