/** Finds the macro's imports in every form, and each place where an imported macro is used. */
import type * as t from '@babel/types';
import { error, suggest, type Diagnostic, type SourceFile } from '../diagnostics.js';
import { IMPORTABLE, MACROS, TYPES, type FunctionMacro, type MacroName } from '../macros.js';
import { isMember, memberKey, nameOf, requiredModule, spanOf } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';

/** A name that ends in `$` is one of the helper types that `api/nameable.ts` exports for declaration files. */
const isTypeName = (name: string): boolean => TYPES.includes(name) || name.endsWith('$');
const IMPORT_BY_NAME = "Import each macro by name: `import { partialEnum } from 'partial-enum/macro'`.";

export class MacroUses {
  /** Calls, and for `partialEnum` tagged templates. */
  readonly calls = new Map<t.Node, MacroName>();
  /** The calls among those that are steps of a chain. */
  readonly steps = new Set<t.Node>();
  /** References that pass a macro on as a function. */
  readonly values = new Map<t.Node, FunctionMacro>();
  /** Imports, declarators and export specifiers that must not reach the output. */
  readonly removals = new Set<t.Node>();

  constructor(
    private readonly file: SourceFile,
    program: t.Program,
    private readonly scopes: Scopes,
    sources: readonly string[],
    private readonly errors: Diagnostic[],
  ) {
    for (const statement of program.body) {
      if (statement.type === 'TSImportEqualsDeclaration') {
        const { moduleReference: target, id } = statement;
        if (target.type !== 'TSExternalModuleReference' || !sources.includes(target.expression.value)) continue;
        this.removals.add(statement);
        for (const reference of this.references(id)) this.namespace(reference);
      } else if ('source' in statement && statement.source && sources.includes(statement.source.value)) {
        if (statement.type === 'ImportDeclaration') this.import(statement);
        else this.reexport(statement as t.ExportAllDeclaration | t.ExportNamedDeclaration);
      }
    }
    for (const call of scopes.requires) if (sources.includes(requiredModule(call) ?? '')) this.namespace(call);
  }

  /** Whether an identifier refers to something imported from the macro. */
  isMacroImport(id: t.Node): boolean {
    const declaration = this.scopes.bindingOf(id)?.declaration;
    return !!declaration && (this.removals.has(declaration) || this.removals.has(this.scopes.parentOf(declaration)!));
  }

  private fail(node: t.Node, message: string, fix: string): void {
    this.errors.push(error('macro-use', spanOf(this.file, node), message, fix));
  }

  private references(id: t.Node): t.Node[] {
    const binding = this.scopes.bindingOf(id)!;
    if (!binding.changes) return binding.references;
    this.fail(id, `\`${binding.name}\` is a macro, so it cannot be assigned to.`, 'Use another variable.');
    return [];
  }

  private import(node: t.ImportDeclaration): void {
    this.removals.add(node);
    for (const specifier of node.specifiers) {
      const isType = [node, specifier].some((part) => 'importKind' in part && /^type/.test(part.importKind ?? ''));
      if (isType) this.type(specifier.local);
      else if (specifier.type === 'ImportSpecifier') this.named(specifier.imported, specifier.local);
      else if (specifier.type === 'ImportNamespaceSpecifier') {
        for (const reference of this.references(specifier.local)) this.namespace(reference);
      } else this.fail(specifier, 'The macro has no default export.', IMPORT_BY_NAME);
    }
  }

  private reexport(node: t.ExportAllDeclaration | t.ExportNamedDeclaration): void {
    const isType = (specifier: t.Node): boolean =>
      specifier.type === 'ExportSpecifier' && (specifier.exportKind === 'type' || isTypeName(specifier.local.name));
    if (node.exportKind === 'type' || ('specifiers' in node && node.specifiers.every(isType))) this.removals.add(node);
    else {
      const fix = "Import from 'partial-enum/macro' in each file that uses it.";
      this.fail(node, 'A macro cannot be re-exported: it expands only in the file that imports it.', fix);
    }
  }

  /** A type has no use at run time, but `export { Result }` would outlive its import. */
  private type(id: t.Node): void {
    for (const reference of this.references(id)) {
      const parent = this.scopes.parentOf(reference)!;
      if (parent.type === 'ExportSpecifier') this.removals.add(parent);
      else this.fail(reference, `\`${nameOf(id)}\` is imported as a type, but used as a value.`, IMPORT_BY_NAME);
    }
  }

  private named(imported: t.Node, local: t.Node): void {
    const name = nameOf(imported) ?? '';
    if (isTypeName(name)) this.type(local);
    else if (this.isMacro(name, imported)) for (const reference of this.references(local)) this.use(reference, name);
  }

  private isMacro(name: string, node: t.Node): name is MacroName {
    if (IMPORTABLE.includes(name)) return true;
    this.fail(
      node,
      `There is no macro \`${name}\`.`,
      name === 'default' ? IMPORT_BY_NAME : suggest(name, [...IMPORTABLE, ...TYPES]),
    );
    return false;
  }

  /** `node` stands for the whole module: a `require` call, or a reference to a namespace import. */
  private namespace(node: t.Node): void {
    const { outer, parent } = this.scopes.placeOf(node);
    if (isMember(parent) && parent.object === outer && (!parent.computed || parent.property.type === 'StringLiteral')) {
      const name = nameOf(parent.property) ?? '';
      if (this.isMacro(name, parent.property)) this.use(parent, name);
      return;
    }
    const alias = parent.type === 'TSQualifiedName' ? this.scopes.parentOf(parent) : undefined;
    if (parent.type === 'TSQualifiedName' && alias?.type === 'TSImportEqualsDeclaration' && !alias.isExport) {
      this.removals.add(alias);
      return this.named(parent.right, alias.id);
    }
    const holder = parent.type === 'VariableDeclarator' && this.scopes.parentOf(this.scopes.parentOf(parent)!)!;
    if (!holder || (holder.type !== 'Program' && holder.type !== 'BlockStatement')) {
      return this.fail(node, 'The macro module is not a value, so it cannot be passed around.', IMPORT_BY_NAME);
    }
    this.removals.add(parent);
    const { id } = parent;
    if (id.type === 'Identifier') return this.references(id).forEach((reference) => this.namespace(reference));
    for (const property of id.type === 'ObjectPattern' ? id.properties : [id]) {
      if (property.type === 'ObjectProperty' && memberKey(property) && property.value.type === 'Identifier') {
        this.named(property.key, property.value);
      } else this.fail(property, 'Macros can be destructured only by their plain names.', IMPORT_BY_NAME);
    }
  }

  private use(node: t.Node, name: MacroName): void {
    const { outer, parent } = this.scopes.placeOf(node);
    const isApplied =
      name === 'partialEnum'
        ? parent.type === 'TaggedTemplateExpression' && parent.tag === outer
        : parent.type === 'CallExpression' && parent.callee === outer;
    if (isApplied) this.calls.set(parent, name);
    else if (/^TS(?:QualifiedName|ImportEqualsDeclaration)$/.test(parent.type))
      this.fail(node, `\`${name}\` is a macro, and not a namespace.`, IMPORT_BY_NAME);
    else if (isWritten(outer, parent, this.scopes))
      this.fail(node, `\`${name}\` is a macro, so it cannot be assigned to.`, 'Use another variable.');
    else if (MACROS[name].syntax) {
      const message = `\`${name}\` is syntax, not a function, so it cannot be passed as a value or used this way.`;
      this.fail(node, message, `Write it out: ${MACROS[name].syntax}`);
    } else this.values.set(node, name as FunctionMacro);
  }
}

function isWritten(node: t.Node, parent: t.Node, scopes: Scopes): boolean {
  if (/^(?:AssignmentExpression|AssignmentPattern|For(?:In|Of)Statement)$/.test(parent.type))
    return (parent as t.AssignmentExpression).left === node;
  if (parent.type === 'ObjectProperty')
    return parent.value === node && scopes.parentOf(parent)!.type === 'ObjectPattern';
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  return /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
}
