/** The binder's rules for TypeScript: names inside types, and the scopes of enums and namespaces. */
import { getBindingIdentifiers } from '@babel/types';
import type * as t from '@babel/types';
import { dottedName, nameOf, typeParameterName } from './ast.js';
import { Scope, type Space } from './bindings.js';
import { EVERY_SPACE, TYPE, type Declarations } from './declarations.js';
import type { Scopes } from './scopes.js';
import { forEachChild } from './walk.js';

/** Visits the children of a node as code that runs. */
type Children = (node: t.Node, scope: Scope) => void;

const NAMESPACE: readonly Space[] = ['namespaces'];
const VALUE_AND_NAMESPACE: readonly Space[] = ['values', 'namespaces'];

export class TypeScriptBinder {
  /** The scope of the `infer` types in the `extends` clause that is being visited. */
  private inferred: Scope | undefined;

  constructor(
    private readonly scopes: Scopes,
    private readonly names: Declarations,
    private readonly children: Children,
  ) {}

  /** An initialiser sees the members of every enum of that name. */
  enum(node: t.TSEnumDeclaration, scope: Scope): void {
    this.names.declare(node.id, node.id.name, 'other', node, scope, EVERY_SPACE);
    const inner = new Scope(node, scope);
    inner.shared = this.ownerOf(node, scope).sharedBy(`enum ${node.id.name}`);
    for (const member of node.body?.members ?? node.members)
      this.names.declare(member.id, nameOf(member.id)!, 'other', member, inner.shared);
    this.children(node, inner);
  }

  /** `namespace A.B {}` is `namespace A { export namespace B {} }`. Babel 7 nests the two, and Babel 8 does not. */
  namespace(node: t.TSModuleDeclaration, scope: Scope): void {
    const spaces = isInstantiated(node) ? VALUE_AND_NAMESPACE : NAMESPACE;
    const isNamed = node.kind !== 'global' && node.id.type !== 'StringLiteral';
    let owner = this.ownerOf(node, scope);
    for (const id of isNamed ? partsOf(node.id) : []) {
      const binding = this.names.declare(id, id.name, 'other', node, scope, spaces);
      for (const space of spaces) if (!owner.own(id.name, space)) owner.set(binding, space);
      scope = new Scope(node.body ?? node, scope, true);
      owner = scope.shared = owner.sharedBy(`namespace ${id.name}`);
    }
    if (!isNamed) scope = new Scope(node, scope, true);
    if (!node.body) return;
    this.scopes.parents.set(node.body, node);
    if (node.body.type === 'TSModuleDeclaration') return this.namespace(node.body, scope);
    this.children(node.body, scope);
    for (const space of EVERY_SPACE) {
      for (const binding of scope[space]?.values() ?? [])
        if (this.isExported(binding.declaration)) scope.shared?.set(binding, space);
    }
  }

  /** Only the first name of `import A = B.C` refers to anything in scope. */
  alias(node: t.TSImportEqualsDeclaration, scope: Scope): void {
    this.names.declare(node.id, node.id.name, 'other', node, scope, EVERY_SPACE);
    const adopt = (parent: t.Node): void =>
      forEachChild(parent, (child) => {
        this.scopes.parents.set(child, parent);
        adopt(child);
      });
    adopt(node);
    const root = dottedName(node.moduleReference)?.root;
    if (root) this.names.refer(root, scope, 'alias');
  }

  /** Anything that is gone at run time. The names in a Flow type are not looked at. */
  type(node: t.Node, scope: Scope): void {
    this.scopes.hasTypes = true;
    if (node.type === 'TSConditionalType') return this.conditional(node, scope);
    const { typeParameters, parameters, params } = node as {
      typeParameters?: t.Node;
      parameters?: t.Node[];
      params?: t.Node[];
    };
    const signature = node.type.startsWith('TSTypeParameter') ? undefined : (parameters ?? params);
    if (signature || typeParameters?.type === 'TSTypeParameterDeclaration' || node.type === 'TSMappedType')
      scope = new Scope(node, scope);
    for (const param of node.type.startsWith('TS') ? (signature ?? []) : []) {
      const pattern = param.type === 'TSParameterProperty' ? param.parameter : param;
      for (const id of Object.values(getBindingIdentifiers(pattern)))
        scope.set(
          { name: id.name, kind: 'param', declaration: node, id, scope, references: [], changes: false },
          'values',
        );
    }
    this.name(node, scope);
    forEachChild(node, (child) => {
      this.scopes.parents.set(child, node);
      this.type(child, scope);
    });
  }

  /** What the node itself declares or refers to. */
  private name(node: t.Node, scope: Scope): void {
    const refer = (name: t.Node, isValue: boolean): void => {
      const dotted = dottedName(name);
      if (dotted && dotted.root.name !== 'this')
        this.names.refer(dotted.root, scope, isValue ? 'typeof' : dotted.path.length > 0 ? 'namespace' : 'type');
    };
    switch (node.type as string) {
      case 'TSTypeParameter': {
        const isInferred = this.scopes.parentOf(node)?.type === 'TSInferType';
        const home = (isInferred && this.inferred) || scope;
        return void this.names.declare(node, typeParameterName(node as t.TSTypeParameter), 'type', node, home, TYPE);
      }
      case 'TSMappedType': {
        // Babel 7 has a type parameter here.
        const { key } = node as { key?: t.Identifier };
        return void (key && this.names.declare(key, key.name, 'type', node, scope, TYPE));
      }
      case 'TSTypeReference':
        this.scopes.typeReferences.push(node as t.TSTypeReference);
        return refer((node as t.TSTypeReference).typeName, false);
      case 'TSExpressionWithTypeArguments':
      case 'TSClassImplements':
      case 'TSInterfaceHeritage':
        return refer((node as t.TSExpressionWithTypeArguments).expression, false);
      case 'TSTypeQuery':
        return refer((node as t.TSTypeQuery).exprName, true);
      case 'TSTypePredicate':
        return refer((node as t.TSTypePredicate).parameterName, true);
      default:
        if ('key' in node && 'computed' in node && node.computed) refer(node.key, true);
    }
  }

  /** What `infer` declares is seen in the true branch alone. */
  private conditional(node: t.TSConditionalType, scope: Scope): void {
    const [outer, inner] = [this.inferred, new Scope(node, scope)];
    forEachChild(node, (child, key) => {
      this.scopes.parents.set(child, node);
      this.inferred = key === 'extendsType' ? inner : outer;
      this.type(child, key === 'trueType' ? inner : scope);
    });
    this.inferred = outer;
  }

  /** The scope in which declarations of one name merge with this one. */
  private ownerOf(node: t.Node, scope: Scope): Scope {
    return (scope.shared && this.isExported(node) && scope.shared) || scope;
  }

  /** In a `declare namespace`, everything is. */
  private isExported(declaration: t.Node): boolean {
    const { scopes } = this;
    const statement = declaration.type === 'VariableDeclarator' ? scopes.parentOf(declaration)! : declaration;
    const holder = scopes.parentOf(statement)?.type;
    if (holder === 'ExportNamedDeclaration' || holder === 'TSModuleDeclaration') return true;
    if (statement.type === 'TSImportEqualsDeclaration') return statement.isExport;
    return !!scopes.closest(statement, (node) => node.type === 'TSModuleDeclaration' && !!node.declare);
  }
}

function partsOf(name: t.Node): t.Identifier[] {
  return name.type === 'TSQualifiedName' ? [...partsOf(name.left), name.right] : [name as t.Identifier];
}

/** A namespace that holds only types is no value, and so hides none. */
function isInstantiated(node: t.Node | null | undefined): boolean {
  switch (node?.type) {
    case 'TSModuleDeclaration':
      return isInstantiated(node.body);
    case 'TSModuleBlock':
      return node.body.some(isInstantiated);
    case 'ExportNamedDeclaration':
      return node.declaration
        ? node.declaration.type === 'TSImportEqualsDeclaration' || isInstantiated(node.declaration)
        : node.exportKind !== 'type' && node.specifiers.length > 0;
    case 'TSImportEqualsDeclaration':
      return node.isExport;
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'ImportDeclaration':
      return false;
    default:
      return true;
  }
}
