/**
 * Which variant a word names. To TypeScript a tag is a string like any other, and an arm is a property of its own, so
 * the types around the word have to say whose it is.
 */
import type * as TS from 'typescript';
import { readKey } from '../source/patterns.js';
import { chainBefore, macroOf, nodeAt, templateAt } from './nodes.js';
import { covers, type Place } from './stub-map.js';
import type { Workspace } from './workspace.js';

export interface Mention extends Place {
  /** The variant's name in the template that declares it. */
  variant: Place;
  /** The word is a variable's name too, as in `{ Read }`. */
  isShorthand: boolean;
}

export class Variants {
  private readonly ts: typeof TS;
  private readonly checker: TS.TypeChecker;

  constructor(private readonly workspace: Workspace) {
    this.ts = workspace.ts;
    this.checker = workspace.program.getTypeChecker();
  }

  at(fileName: string, position: number): Mention | undefined {
    const { ts, workspace } = this;
    const link = workspace.map.linkAt(fileName, position);
    if (link?.isVariant) return { ...link.place, variant: link.target, isShorthand: false };
    if (templateAt(workspace, fileName, position)) {
      // A payload may name a variant of another enum, which the stub's copy of it shows.
      const { word, images: [image] = [] } = workspace.map.toStubs(fileName, position) ?? {};
      const inStub = image && this.at(image.fileName, image.textSpan.start);
      return inStub && { ...inStub, ...word! };
    }
    const node = nodeAt(workspace, fileName, position);
    if (!node || !(ts.isIdentifier(node) || ts.isStringLiteralLike(node))) return undefined;

    const { parent, text } = node;
    const start = node.getStart() + (ts.isIdentifier(node) ? 0 : 1);
    const isShorthand =
      ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
    const mention = (variant: Place | undefined, offset = 0, length = text.length): Mention | undefined =>
      variant && { fileName, textSpan: { start: start + offset, length }, variant, isShorthand };

    const isKey = ts.isObjectLiteralElement(parent) && parent.name === node;
    const match = isKey ? this.matchOf(parent.parent) : undefined;
    if (!match && isKey) return mention(this.among(this.keysOf(this.annotationOver(parent.parent)), text));
    if (!match) return mention(ts.isIdentifier(node) ? this.named(node) : this.spelt(node));
    for (const path of readKey(text, match.nests).paths) {
      const depth = path.findIndex(({ offset, tag }) =>
        covers({ start: start + offset, length: tag.length }, position),
      );
      if (depth < 0) continue;
      const types = path.slice(0, depth).reduce((outer, { tag }) => this.payloads(outer, tag), match.types);
      const { tag, offset } = path[depth]!;
      return mention(this.among(depth === 0 ? [...match.factory, ...types] : types, tag), offset, tag.length);
    }
    return undefined;
  }

  /** Every mention in the project or in one file, the declaration among them. */
  mentionsOf({ fileName, textSpan }: Place, onlyIn?: string): Mention[] {
    const { program, map } = this.workspace;
    const name = program.getSourceFile(fileName)!.text.slice(textSpan.start, textSpan.start + textSpan.length);
    return program.getSourceFiles().flatMap((file) => {
      if (
        (onlyIn ?? file.fileName) !== file.fileName ||
        map.isStub(file.fileName) ||
        program.isSourceFileDefaultLibrary(file) ||
        file.fileName.includes('/node_modules/')
      )
        return [];
      const found: Mention[] = [];
      for (let at = file.text.indexOf(name); at >= 0; at = file.text.indexOf(name, at + name.length)) {
        const mention = this.at(file.fileName, at);
        const isSame = mention?.variant.fileName === fileName && mention.variant.textSpan.start === textSpan.start;
        if (isSame && mention.textSpan.start === at && mention.textSpan.length === name.length) found.push(mention);
      }
      return found;
    });
  }

  /** The tags that can come next in an arm's key, after a `(` or a `|`. `written` is the key up to there. */
  following(key: TS.StringLiteralLike, written: string): string[] | undefined {
    const { parent } = key;
    const isKey = this.ts.isObjectLiteralElement(parent) && parent.name === key;
    const match = isKey && /[(|] *$/.test(written) ? this.matchOf(parent.parent) : undefined;
    if (!match?.nests) return undefined;
    const open: string[] = [];
    for (const [, tag] of written.matchAll(/([^()| ]+)\(|\)/g)) {
      if (tag) open.push(tag);
      else open.pop();
    }
    const types = open.reduce((outer, tag) => this.payloads(outer, tag), match.types);
    const tags = this.members(types).map((type) => this.fieldOf(type, 'tag'));
    return [...new Set(tags.flatMap((tag) => (tag?.isStringLiteral() ? tag.value : [])))];
  }

  /** A constructor, or a member's type. */
  private named(id: TS.Identifier): Place | undefined {
    const { ts, checker } = this;
    const { parent } = id;
    const isField = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === id;
    if (isField) return this.declared(checker.getTypeAtLocation(parent.parent).getProperty(id.text));
    const isMember = (ts.isPropertyAccessExpression(parent) && parent.name === id) || ts.isQualifiedName(parent);
    if (!isMember && !ts.isImportTypeNode(parent)) return undefined;
    const table = ts.isPropertyAccessExpression(parent)
      ? checker.getSymbolAtLocation(parent.expression)?.valueDeclaration
      : undefined;
    return (
      this.declared(checker.getSymbolAtLocation(id)) ??
      this.among(this.keysOf((table as TS.HasType | undefined)?.type), id.text)
    );
  }

  /** The type that is written for an object literal, on its variable or after `satisfies`. */
  private annotationOver({ parent }: TS.Node): TS.TypeNode | undefined {
    const { ts } = this;
    if (ts.isAsExpression(parent) && ts.isConstTypeReference(parent.type)) return this.annotationOver(parent);
    return ts.isFunctionLike(parent) ? undefined : (parent as TS.HasType).type;
  }

  /** The enums whose tags are the keys of a written type, as in `Partial<Record<E.Tag, string>>`. */
  private keysOf(node: TS.TypeNode | undefined): TS.Type[] {
    const { ts } = this;
    if (node && ts.isMappedTypeNode(node)) return this.inTypeNode(node.typeParameter.constraint);
    const [first, second] = (node && ts.isTypeReferenceNode(node) && node.typeArguments) || [];
    return second ? this.inTypeNode(first) : first ? this.keysOf(first) : [];
  }

  /** A tag in a string. */
  private spelt(literal: TS.StringLiteralLike): Place | undefined {
    const { ts, checker } = this;
    let node: TS.Node = literal;
    const passesOn = (outer: TS.Node): boolean =>
      ts.isParenthesizedExpression(outer) ||
      ts.isAsExpression(outer) ||
      ts.isArrayLiteralExpression(outer) ||
      ts.isSpreadElement(outer) ||
      (ts.isConditionalExpression(outer) && outer.condition !== node);
    while (passesOn(node.parent) && !ts.isLiteralTypeNode(literal.parent)) node = node.parent;
    const { parent } = node;

    let types: TS.Type[] = [];
    if (ts.isLiteralTypeNode(parent)) types = this.aroundType(parent);
    else if (ts.isCaseClause(parent)) types = this.ownersOf(parent.parent.parent.expression);
    else if (ts.isBinaryExpression(parent)) types = this.ownersOf(parent.left === node ? parent.right : parent.left);
    else if (ts.isElementAccessExpression(parent)) types = [checker.getTypeAtLocation(parent.expression)];
    else if (ts.isPropertyAssignment(parent) && parent.name.getText() === 'tag') types = this.expected(parent.parent);
    else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isSatisfiesExpression(parent))
      types = this.inTypeNode(parent.type);
    else if (ts.isCallExpression(parent)) {
      const { expression: callee } = parent;
      const isTest = ts.isPropertyAccessExpression(callee) && callee.name.text === 'is' && parent.arguments[0] !== node;
      const parameter =
        checker.getResolvedSignature(parent)?.parameters[parent.arguments.indexOf(node as TS.Expression)];
      const list = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
      const isInTags = !!list && ts.isPropertyAccessExpression(list) && list.name.text === 'tags';
      const factory = isTest ? callee.expression : isInTags ? list.expression : undefined;
      types = factory ? [checker.getTypeAtLocation(factory)] : this.annotated(parameter);
    }
    return this.among(types, literal.text);
  }

  private expected(object: TS.Expression): TS.Type[] {
    return [this.checker.getContextualType(object) ?? []].flat();
  }

  /** The types whose tag an expression is: `error.tag`, a variable that holds that, or one that is annotated `E.Tag`. */
  private ownersOf(expression: TS.Node, depth = 0): TS.Type[] {
    const { ts, checker } = this;
    if (ts.isParenthesizedExpression(expression) || ts.isNonNullExpression(expression))
      return this.ownersOf(expression.expression);
    if (ts.isPropertyAccessExpression(expression) && expression.name.text === 'tag')
      return [checker.getTypeAtLocation(expression.expression)];
    const symbol = checker.getSymbolAtLocation(expression);
    const declaration = symbol?.valueDeclaration;
    if (
      declaration &&
      ts.isBindingElement(declaration) &&
      (declaration.propertyName ?? declaration.name).getText() === 'tag'
    )
      return [checker.getTypeAtLocation(declaration.parent)];
    const initial =
      declaration && ts.isVariableDeclaration(declaration) && depth < 4 ? declaration.initializer : undefined;
    return [...this.annotated(symbol), ...(initial ? this.ownersOf(initial, depth + 1) : [])];
  }

  private annotated(symbol: TS.Symbol | undefined): TS.Type[] {
    return this.inTypeNode((symbol?.valueDeclaration as TS.HasType | undefined)?.type);
  }

  /** The enums that a written type starts from: `E.Tag`, `E['tag']`, or a list or a part of those. */
  private inTypeNode(node: TS.Node | undefined): TS.Type[] {
    const { ts, checker } = this;
    if (!node) return [];
    if (ts.isArrayTypeNode(node)) return this.inTypeNode(node.elementType);
    if (ts.isTypeOperatorNode(node)) return this.inTypeNode(node.type);
    if (ts.isIndexedAccessTypeNode(node)) return [checker.getTypeFromTypeNode(node.objectType)];
    if (!ts.isTypeReferenceNode(node) && !ts.isImportTypeNode(node))
      return ts.isTypeQueryNode(node) ? [checker.getTypeFromTypeNode(node)] : [];
    const name = ts.isTypeReferenceNode(node) ? node.typeName : node.qualifier;
    const space = name && ts.isQualifiedName(name) ? checker.getSymbolAtLocation(name.left) : undefined;
    const owner = space && (space.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(space) : space);
    const factory = owner?.exports?.get(ts.escapeLeadingUnderscores('Factory'));
    // Any other name of the namespace is a member, whose arguments are payloads.
    const takesTags = factory && /^(?:Only|Without|Tag|Factory)$/.test((name as TS.QualifiedName).right.text);
    return takesTags ? [checker.getDeclaredTypeOfSymbol(factory)] : [];
  }

  /** For a literal type: the enum of `E.Only<'A'>`, or the union that `Only<E, 'A'>` or `Extract<E, { tag: 'A' }>` cuts. */
  private aroundType(literal: TS.Node): TS.Type[] {
    const { ts, checker } = this;
    let node = literal;
    while (ts.isUnionTypeNode(node.parent) || ts.isParenthesizedTypeNode(node.parent)) node = node.parent;
    if (ts.isPropertySignature(node.parent) && node.parent.name.getText() === 'tag') node = node.parent.parent;
    const { parent } = node;
    if (ts.isIndexedAccessTypeNode(parent)) return this.inTypeNode(parent.objectType);
    const others = ts.isIntersectionTypeNode(parent) ? parent.types : (parent as TS.TypeReferenceNode).typeArguments;
    if (!others) return [];
    const own = this.inTypeNode(parent);
    // The enum's own type arguments come before its tags.
    if (own.length > 0) return others.at(-1) === node ? own : [];
    const isCut =
      ts.isTypeLiteralNode(node) ||
      (ts.isTypeReferenceNode(parent) && /^(?:Only|Without)$/.test(macroOf(this.workspace, parent.typeName) ?? ''));
    const first = others[0] === node ? undefined : others[0];
    return first ? [...this.inTypeNode(first), ...(isCut ? [checker.getTypeFromTypeNode(first)] : [])] : [];
  }

  /** What the arms in this object are matched against. They may stand in a constant that a match is given. */
  private matchOf(object: TS.Node): { types: TS.Type[]; factory: TS.Type[]; nests: boolean } | undefined {
    const { ts, checker, workspace } = this;
    let { parent } = object;
    while (ts.isAsExpression(parent) || ts.isParenthesizedExpression(parent) || ts.isSatisfiesExpression(parent))
      [object, parent] = [parent, parent.parent];
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
      for (const use of workspace.service.getReferencesAtPosition(
        parent.getSourceFile().fileName,
        parent.name.getStart(),
      ) ?? []) {
        const node = nodeAt(workspace, use.fileName, use.textSpan.start);
        const holder = node && (ts.isSpreadAssignment(node.parent) ? node.parent.parent : node);
        const found = holder && ts.isCallExpression(holder.parent) ? this.matchOf(holder) : undefined;
        if (found) return found;
      }
    }
    if (!ts.isCallExpression(parent) || parent.arguments.at(-1) !== object) return undefined;
    const chain = chainBefore(workspace, parent.expression);
    if (chain && (parent.expression as TS.PropertyAccessExpression).name.text === 'recover') {
      const [, ...errors] = checker.getTypeAtLocation(chain).aliasTypeArguments ?? [];
      return { types: errors, factory: [], nests: true };
    }
    const macro = macroOf(workspace, parent.expression);
    const [first, second] = parent.arguments as readonly TS.Expression[];
    const types = parent.arguments.slice(0, -1).map((argument) => checker.getTypeAtLocation(argument));
    if (macro === 'match') return { types: types.slice(-1), factory: types.slice(0, -1), nests: true };
    if (macro === 'matchValue') return { types: this.ownersOf(first!), factory: [], nests: false };
    if (macro === 'matchOn' && second && ts.isStringLiteralLike(second) && second.text === 'tag')
      return { types: types.slice(0, 1), factory: [], nests: false };
    const results = types.map((type) => checker.getAwaitedType(type) ?? type);
    return macro === 'recover' ? { types: this.payloads(results, 'Err'), factory: [], nests: true } : undefined;
  }

  private members(types: TS.Type[]): TS.Type[] {
    return types
      .map((type) => this.checker.getBaseConstraintOfType(type) ?? type)
      .flatMap((type) => (type.isUnion() ? type.types : type));
  }

  private fieldOf(type: TS.Type, name: string): TS.Type | undefined {
    const field = type.getProperty(name);
    const at = field?.declarations?.[0];
    return at && this.checker.getTypeOfSymbolAtLocation(field, at);
  }

  private hasTag(type: TS.Type, tag: string): boolean {
    const own = this.fieldOf(type, 'tag');
    return !!own?.isStringLiteral() && own.value === tag;
  }

  private payloads(types: TS.Type[], tag: string): TS.Type[] {
    return this.members(types).flatMap((type) => (this.hasTag(type, tag) && this.fieldOf(type, 'value')) || []);
  }

  /** The variant of this name, in factories and in unions of values. */
  private among(types: TS.Type[], name: string): Place | undefined {
    for (const type of this.members(types)) {
      const tags = this.hasTag(type, name) ? type.getProperty('tag')!.declarations! : [];
      const found = this.declared(type.getProperty(name)) ?? this.written(tags.map((tag) => (tag as TS.HasType).type));
      if (found) return found;
    }
    return undefined;
  }

  private declared(symbol: TS.Symbol | undefined): Place | undefined {
    return this.written(symbol?.declarations?.map((declaration) => this.ts.getNameOfDeclaration(declaration)) ?? []);
  }

  /** The variant that one of these nodes of a stub stands for. */
  private written(nodes: (TS.Node | undefined)[]): Place | undefined {
    for (const node of nodes) {
      const place = node && {
        fileName: node.getSourceFile().fileName,
        textSpan: { start: node.getStart(), length: 1 },
      };
      const found = place && this.workspace.map.toSource(place, ['variant']);
      if (found) return found;
    }
    return undefined;
  }
}
