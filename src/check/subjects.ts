/** Which variants the subject of a `match` can have, as far as its syntax shows. */
import type * as t from '@babel/types';
import {
  annotatedType,
  dottedName,
  dottedText,
  isCall,
  isCast,
  isFunction,
  isMember,
  keyOf,
  propertyName,
  uninstrumented,
} from '../syntax/ast.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import type { Binding } from '../syntax/scopes.js';
import { awaited, declaredResult, shapeOf, type Shape } from './annotations.js';
import type { Checker } from './context.js';
import type { EnumType } from './types.js';

export interface Subject {
  /** The types that it is known to have, its own annotation first. */
  types: EnumType[];
  /** Its type may be narrower than anything that we can read, and then it needs fewer arms. */
  mayBeNarrower: boolean;
}

const UNTYPED: Subject = { types: [], mayBeNarrower: false };
const INFERRED: Subject = { types: [], mayBeNarrower: true };
const MAX_VARIABLES = 8;

export class Subjects {
  /** Whether TypeScript infers types here that we cannot see. */
  private readonly isTyped: boolean;

  constructor(private readonly checker: Checker) {
    const { path, text } = checker.analysis.file;
    this.isTyped = isTypeScriptPath(path ?? '') || text.includes('@ts-check');
  }

  read(expression: t.Node, depth = 0): Subject {
    if (isCast(expression)) return this.ofType(expression.typeAnnotation);
    const { checker } = this;
    const node = uninstrumented(expression);
    const inner = node.type === 'AwaitExpression' ? uninstrumented(node.argument) : node;
    const result = isCall(inner) ? declaredResult(checker, inner.callee) : undefined;
    if (result) return ofShape(awaited(result));

    const root = dottedName(isCall(inner) ? inner.callee : inner)?.root;
    const binding = root && checker.scopes.bindingOf(root);
    if ((root && !binding) || checker.variantOf(isCall(node) ? node.callee : node)) return UNTYPED;
    const field = binding && !isCall(inner) ? this.fieldType(binding, dottedName(node)?.path) : undefined;
    const found = field
      ? this.ofType(field)
      : binding && node === root
        ? this.ofVariable(binding, depth)
        : this.unknown();
    return binding && this.mayBeNarrowed(binding, node) ? { ...found, mayBeNarrower: true } : found;
  }

  private unknown(): Subject {
    return this.isTyped ? INFERRED : UNTYPED;
  }

  private ofType(type: t.TSType): Subject {
    return /^TS(?:Any|Unknown)Keyword$/.test(type.type) ? UNTYPED : ofShape(shapeOf(this.checker, type));
  }

  private ofVariable(binding: Binding, depth: number): Subject {
    const { declaration, id } = binding;
    const annotation = annotatedType((id as t.Identifier).typeAnnotation);
    const init = declaration.type === 'VariableDeclarator' && declaration.id === id ? declaration.init : undefined;
    const given = init && (depth < MAX_VARIABLES ? this.read(init, depth + 1) : INFERRED);
    if (annotation) {
      // TypeScript narrows a variable to the type of its first value.
      const { types, mayBeNarrower } = this.ofType(annotation);
      if (!given || types.length === 0) return { types, mayBeNarrower };
      const value = uninstrumented(init);
      const isBuilt = !!this.checker.variantOf(isCall(value) ? value.callee : value);
      return { types: [...types, ...given.types], mayBeNarrower: mayBeNarrower || given.mayBeNarrower || isBuilt };
    }
    const documented = this.jsDocType(binding);
    if (documented !== undefined) return /^[\w$]+$/.test(documented) && this.isEnum(documented) ? UNTYPED : INFERRED;
    if (given && !binding.changes) return given;
    const isBare = isFunction(declaration) && declaration.params.includes(id as t.Identifier);
    return isBare && !this.hasContext(declaration) ? UNTYPED : this.unknown();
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

  private isEnum(name: string): boolean {
    const { analysis, project } = this.checker;
    const found = project.enumAt(analysis.module, analysis.module.locals.get(name)?.ref);
    return !!found && found.disabled.size === 0;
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

  /** Whether something before this use could have ruled variants out: a test, a guard or an assignment. */
  private mayBeNarrowed({ references, changes }: Binding, use: t.Node): boolean {
    const { scopes } = this.checker;
    const dotted = dottedName(use);
    if (!dotted) return false;
    if (changes && this.isTyped) return true;
    return references.slice(0, references.indexOf(dotted.root)).some((reference) => {
      for (const name of dotted.path) {
        const { parent } = scopes.placeOf(reference);
        if (!isMember(parent) || propertyName(parent) !== name) return false;
        reference = parent;
      }
      return this.isTested(reference);
    });
  }

  private isTested(node: t.Node): boolean {
    const { scopes, analysis } = this.checker;
    const parent = scopes.parentOf(node)!;
    if (('test' in parent && parent.test === node) || /^(?:SwitchStatement|VariableDeclarator)$/.test(parent.type))
      return true;
    if (parent.type === 'LogicalExpression' && parent.left === node) return true;
    if (parent.type !== 'ExpressionStatement')
      return !isFunction(parent) && !parent.type.endsWith('Statement') && this.isTested(parent);

    // With types, any call may be an assertion.
    const callee = isCall(node) && !analysis.macroAt(node) ? (dottedText(node.callee) ?? 'assert') : 'console.';
    return !callee.startsWith('console.') && (this.isTyped || /assert|invariant|ensure|expect/i.test(callee));
  }
}

function ofShape(shape: Shape | undefined): Subject {
  return shape?.kind === 'enum' ? { types: [shape.type], mayBeNarrower: shape.type.isVague } : INFERRED;
}
