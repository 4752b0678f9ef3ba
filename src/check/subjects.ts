/** Which variants the subject of a `match` can have, as far as its syntax shows. */
import type * as t from '@babel/types';
import {
  annotatedType,
  dottedName,
  isCall,
  isCast,
  isFunction,
  isMember,
  keyOf,
  propertyName,
  uninstrumented,
} from '../syntax/ast.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { annotationOf, initOf, type Binding } from '../syntax/bindings.js';
import { some } from '../syntax/walk.js';
import { awaited, declaredResult, shapeOf, type Shape } from './annotations.js';
import type { Checker } from './context.js';
import { mayBeNarrowed } from './narrowing.js';

export interface Subject {
  /** The types that it is known to have, its own annotation first. */
  shapes: Shape[];
  /** Its type may be narrower than anything that we can read, and then it needs fewer arms. Slow, so ask last. */
  mayBeNarrower: () => boolean;
}

const UNTYPED: Subject = { shapes: [], mayBeNarrower: () => false };
const INFERRED: Subject = { shapes: [], mayBeNarrower: () => true };
/** A JSDoc type with variants switched off. */
const NARROW_JSDOC = /@(?:type|typedef|param|returns?|property)\s*\{[^@]*?(?:\.(?:Only|Without)<|\bnever\b|\w\.[A-Z])/;
const MAX_VARIABLES = 8;

export class Subjects {
  /** Whether TypeScript infers types here that we cannot see. */
  private readonly isTyped: boolean;

  constructor(private readonly checker: Checker) {
    const { path, text } = checker.analysis.file;
    this.isTyped = isTypeScriptPath(path ?? '') || text.includes('@ts-check') || NARROW_JSDOC.test(text);
  }

  read(expression: t.Node, depth = 0): Subject {
    if (isCast(expression)) return this.ofType(expression.typeAnnotation);
    const { checker } = this;
    if (expression.leadingComments?.some(({ value }) => value.includes('@type'))) return INFERRED;
    const node = uninstrumented(expression);
    const inner = node.type === 'AwaitExpression' ? uninstrumented(node.argument) : node;
    const result = isCall(inner) ? declaredResult(checker, inner.callee) : undefined;
    if (result) return ofShape(awaited(result));

    const root = dottedName(isCall(inner) ? inner.callee : inner)?.root;
    const binding = root && checker.scopes.bindingOf(root);
    if ((root && !binding) || this.isBuilt(node)) return UNTYPED;
    const field = binding && !isCall(inner) ? this.fieldType(binding, dottedName(node)?.path) : undefined;
    const found = field
      ? this.ofType(field)
      : binding && node === root
        ? this.ofVariable(binding, depth)
        : this.unknown();
    return {
      ...found,
      mayBeNarrower: () =>
        found.mayBeNarrower() || mayBeNarrowed(checker, this.isTyped, node) || this.isPicked(binding),
    };
  }

  private isBuilt(expression: t.Node): boolean {
    const node = uninstrumented(expression);
    return !!this.checker.variantOf(isCall(node) ? node.callee : node);
  }

  private unknown(): Subject {
    return this.isTyped ? INFERRED : UNTYPED;
  }

  private ofType(type: t.TSType): Subject {
    return /^TS(?:Any|Unknown)Keyword$/.test(type.type) ? UNTYPED : ofShape(shapeOf(this.checker, type));
  }

  private ofVariable(binding: Binding, depth: number): Subject {
    const { declaration, id } = binding;
    const [annotation, init] = [annotationOf(binding), initOf(binding)];
    const given = init && (depth < MAX_VARIABLES ? this.read(init, depth + 1) : INFERRED);
    if (annotation) {
      // TypeScript narrows a variable to the type of its first value.
      const { shapes, mayBeNarrower } = this.ofType(annotation);
      if (!given || shapes.length === 0) return { shapes, mayBeNarrower };
      return {
        shapes: [...shapes, ...given.shapes],
        mayBeNarrower: () => this.isBuilt(init) || mayBeNarrower() || given.mayBeNarrower(),
      };
    }
    const documented = this.jsDocType(binding);
    if (documented !== undefined) {
      const { analysis, project } = this.checker;
      const found = project.enumAt(analysis.module, analysis.module.locals.get(documented)?.ref);
      return ofShape(
        found && { kind: 'enum', type: { enum: found, off: new Map(), isVague: false, emptyGenerics: new Set() } },
      );
    }
    if (given && !binding.changes) return given;
    const handed = this.handedTo(binding, depth);
    if (handed) return handed;
    const isBare = isFunction(declaration) && declaration.params.includes(id as t.Identifier);
    return isBare && !this.hasContext(declaration) ? UNTYPED : this.unknown();
  }

  /** What a loop or a callback gets from an annotated array, and an arm from a Result. */
  private handedTo({ declaration, id }: Binding, depth: number): Subject | undefined {
    const { scopes, analysis } = this.checker;
    const elementOf = (list: t.Node): Subject | undefined => {
      // Only at its first use, before anything could have tested it.
      const binding = scopes.bindingOf(list);
      let type = binding?.references[0] === list ? annotationOf(binding) : undefined;
      if (type?.type === 'TSTypeOperator') type = type.typeAnnotation;
      return type?.type === 'TSArrayType' ? this.ofType(type.elementType) : undefined;
    };
    if (declaration.type === 'VariableDeclarator') {
      const loop = scopes.parentOf(scopes.parentOf(declaration)!);
      return loop?.type === 'ForOfStatement' && declaration.id === id ? elementOf(loop.right) : undefined;
    }
    if (!isFunction(declaration) || declaration.params[0] !== id) return undefined;
    const parent = scopes.parentOf(declaration)!;
    if (isCall(parent) && isMember(parent.callee))
      return /^(?:map|flatMap|forEach)$/.test(propertyName(parent.callee) ?? '')
        ? elementOf(parent.callee.object)
        : undefined;

    const arm = declaration.type === 'ObjectMethod' ? declaration : parent;
    const call = keyOf(arm) === 'Err' ? scopes.parentOf(scopes.parentOf(arm)!) : undefined;
    if (!call || analysis.macroAt(call) !== 'match' || depth >= MAX_VARIABLES) return undefined;
    const result = (call as t.CallExpression).arguments.at(-2) ?? call;
    if (some(result, (node) => analysis.macroAt(node) === 'recover')) return INFERRED;
    const { shapes, mayBeNarrower } = this.read(result, depth + 1);
    const errors = shapes.map((shape) => ofShape(shape.kind === 'result' ? shape.err : undefined));
    if (errors.length === 0) return undefined;
    return {
      shapes: errors.flatMap((error) => error.shapes),
      mayBeNarrower: () => mayBeNarrower() || errors.some((error) => error.mayBeNarrower()),
    };
  }

  /** The type of `props.state`, or of `state` in `{ state }: Props`, where the file declares that field. */
  private fieldType({ id, kind }: Binding, path: string[] | undefined): t.TSType | undefined {
    if (kind !== 'param' || !path) return undefined;
    const { scopes } = this.checker;
    let names: (string | undefined)[] = path;
    for (let parent; (parent = scopes.parentOf(id))?.type === 'ObjectProperty'; id = scopes.parentOf(parent)!)
      names = [keyOf(parent), ...names];
    if (names.length === 0) return undefined;
    return names.reduce(
      (type, name) => {
        const named = type?.type === 'TSTypeReference' ? scopes.bindingOf(type.typeName) : undefined;
        const declared = named && !named.changes ? named.declaration : type;
        const body =
          declared?.type === 'TSTypeAliasDeclaration'
            ? declared.typeAnnotation
            : declared?.type === 'TSInterfaceDeclaration'
              ? declared.body
              : declared;
        const members =
          body?.type === 'TSTypeLiteral' ? body.members : body?.type === 'TSInterfaceBody' ? body.body : [];
        const found = members.find((member) => member.type === 'TSPropertySignature' && keyOf(member) === name);
        return name === undefined ? undefined : annotatedType(found?.typeAnnotation);
      },
      annotatedType((id as t.Identifier).typeAnnotation),
    );
  }

  /** Whether the variable gets only some values: as the rest of a match, after a `filter`, or out of a tested object. */
  private isPicked(binding: Binding | undefined): boolean {
    if (!binding) return false;
    const { scopes } = this.checker;
    const { declaration, id } = binding;
    if (declaration.type === 'VariableDeclarator' && declaration.init && declaration.id !== id)
      return mayBeNarrowed(this.checker, this.isTyped, declaration.init, [keyOf(scopes.parentOf(id)!)]);
    if ((id as t.Identifier).typeAnnotation) return false;

    const isFilter = (node: t.Node): boolean => isMember(node) && /^(?:filter|find)/.test(propertyName(node) ?? '');
    const parent = scopes.parentOf(isFunction(declaration) ? declaration : scopes.parentOf(declaration)!)!;
    const source = isCall(parent)
      ? parent.callee
      : parent.type === 'ForOfStatement'
        ? parent.right
        : (declaration as t.VariableDeclarator).init;
    return [declaration, parent].some((node) => keyOf(node) === '_') || (!!source && some(source, isFilter));
  }

  /** Whether the place where a function stands could give types to its parameters. */
  private hasContext(fn: t.Function): boolean {
    const { parent } = this.checker.scopes.placeOf(fn);
    if (parent.type === 'VariableDeclarator') return !!(parent.id as t.Identifier).typeAnnotation;
    return fn.type !== 'FunctionDeclaration' && !/^(?:ExpressionStatement|ExportDefault|ClassBody)/.test(parent.type);
  }

  private jsDocType({ id, name }: Binding): string | undefined {
    const { scopes } = this.checker;
    for (let node: t.Node | undefined = id; node && node.type !== 'BlockStatement'; node = scopes.parentOf(node)) {
      for (const { value } of node.leadingComments ?? []) {
        for (const [, tag, type, named] of value.matchAll(/@(type|param)\s*\{([^@]*)\}\s*\[?([\w$]*)/g))
          if (tag === 'type' || named === name) return type!.trim();
      }
    }
    return undefined;
  }
}

function ofShape(shape: Shape | undefined): Subject {
  if (shape?.kind !== 'enum' && shape?.kind !== 'result') return INFERRED;
  return { shapes: [shape], mayBeNarrower: () => shape.kind === 'enum' && shape.type.isVague };
}
