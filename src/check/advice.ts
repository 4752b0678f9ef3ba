/** What `check` reports beyond the build's errors: gaps in the types, and places where it could not look. */
import type { Diagnostic } from '../diagnostics.js';
import { freeNames } from '../model.js';
import type { Options } from '../options.js';
import type { Project } from '../project/project.js';
import type { Analysis } from '../source/analysis.js';
import { meaningOf } from '../stubs/names.js';
import { typedEnums } from '../stubs/render.js';
import { spanOf } from '../syntax/ast.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { NOT_UTF8 } from '../template/scanner.js';

export function adviceFor(analysis: Analysis, project: Project, { stubs }: Options): Diagnostic[] {
  const { module, file } = analysis;
  const found: Diagnostic[] = [];
  for (const declaration of stubs === false ? [] : typedEnums(module)) {
    const { name, span, template, isAnnotated } = declaration;
    const unexported = freeNames(template).filter((used) => meaningOf(used, declaration).kind === 'unexported');
    for (const used of unexported.filter(
      (used, index) => unexported.findIndex((other) => other.name === used.name) === index,
    )) {
      const message = `\`${used.name}\` is not exported, so the stub of \`${name}\` cannot see it.`;
      found.push({
        severity: 'warning',
        code: 'unexported-payload',
        span: used.span,
        message,
        fix: `Export \`${used.name}\`.`,
      });
    }
    const untyped = (message: string, fix: string): void =>
      void found.push({ severity: 'warning', code: 'untyped-enum', span, message, fix });
    if (module.locals.get(name!)?.exportedAs.join() === 'default')
      untyped(`\`${name}\` is only a default export, which cannot carry its type.`, `Export \`${name}\` by name too.`);
    if (analysis.scopes.top.types.get(name!)?.kind === 'type')
      untyped(
        `This file declares a type \`${name}\`, which clashes with the one in the enum's stub.`,
        'Remove or rename that type.',
      );
    if (!isAnnotated && isTypeScriptPath(file.path ?? '')) {
      const message = `\`${name}\` has no \`Factory\` annotation, so its constructors are loosely typed.`;
      found.push({
        severity: 'warning',
        code: 'missing-annotation',
        span,
        message,
        fix: `Write \`${name}: ${name}.Factory\`.`,
      });
    }
  }

  for (const { template, span, broken, name, isTopLevel, isAnnotated } of module.enums) {
    if (!isTopLevel && !isAnnotated && name !== undefined && stubs !== false && isTypeScriptPath(file.path ?? '')) {
      const message = `\`${name}\` is not at the top of its file, so it has no stub and is loosely typed.`;
      found.push({
        severity: 'note',
        code: 'untyped-enum',
        span,
        message,
        fix: 'Move it to the top level to give it types.',
      });
    }
    if (!broken && template.text.includes('\uFFFD'))
      found.push({ severity: 'warning', code: 'encoding', span, ...NOT_UTF8 });
  }

  const unfollowed = (name: string | undefined, span: Diagnostic['span']): void => {
    const message = `Could not follow \`${name}\` to its template, so what depends on it is not checked here.`;
    found.push({
      severity: 'note',
      code: 'unfollowed-enum',
      span,
      message,
      fix: 'None is needed if `tsc` checks this file.',
    });
  };
  for (const declaration of module.enums) {
    for (const { parent } of project.link(declaration).unseen) unfollowed(parent.name, parent.span);
  }
  for (const [node, macro] of analysis.uses.calls) {
    const named =
      macro === 'match' && node.type === 'CallExpression' && node.arguments.length === 3
        ? node.arguments[0]!
        : undefined;
    if (named && project.resolve(module, analysis.refOf(named))?.kind !== 'enum') {
      unfollowed(file.text.slice(named.start!, named.end!), spanOf(file, named));
    }
  }
  for (const { driver } of analysis.blocks) {
    if (!driver) continue;
    const message = `This \`orReturn\` stands in ${driver.position}, so its block stays a generator under the slower inline driver.`;
    found.push({
      severity: 'note',
      code: 'inline-driver',
      span: spanOf(file, driver.at),
      message,
      fix: 'Assign it to a `const` first.',
    });
  }
  return found;
}
