/**
 * How a stub reaches the files that its enums are made from. It goes by the imports as they are written: a real path
 * would hold whatever the links of one machine lead to, such as pnpm's store.
 */
import { includes } from '../model.js';
import { dirname, isAbsolute, join, relative } from '../paths.js';
import { isInNodeModules, isRelative } from '../project/files.js';
import type { Hop, Project } from '../project/project.js';
import type { EnumDeclaration, Module, Target } from '../source/module.js';

interface Route {
  path: string;
  /** The import by which the way there entered a package. */
  entry: Hop | undefined;
}

export class Routes {
  private readonly routes = new Map<Module, Route>();

  constructor(
    private readonly module: Module,
    private readonly project: Project,
  ) {
    this.routes.set(module, { path: module.file.path!, entry: undefined });
    const declarations = new Set<EnumDeclaration>(module.enums);
    for (const child of declarations) {
      for (const { parent } of includes(child.template)) {
        const trail: Hop[] = [];
        const target = project.resolve(child.module, child.holes[parent.index], { trail });
        for (const hop of trail) this.follow(hop);
        if (target?.kind === 'enum') declarations.add(target.declaration);
      }
    }
  }

  private follow(hop: Hop): void {
    const from = this.routes.get(hop.importer);
    if (!from || !hop.module || this.routes.has(hop.module)) return;
    const step = relative(dirname(this.project.files.realPath(hop.importer.file.path!)), hop.path!);
    const entry = from.entry ?? (isInNodeModules(step) && !isRelative(hop.specifier) ? hop : undefined);
    this.routes.set(hop.module, { path: isAbsolute(step) ? step : join(dirname(from.path), step), entry });
  }

  pathOf(module: Module): string {
    return this.routes.get(module)?.path ?? module.file.path!;
  }

  /** The package, and the name in it, that give what `module` exports as `name`. Undefined outside a package. */
  packageExport(module: Module, name: string): { specifier: string; name: string } | undefined {
    const entry = this.routes.get(module)?.entry;
    const find = (from: Module, ref: Parameters<Project['resolve']>[1]): unknown =>
      identityOf(this.project.resolve(from, ref));
    const wanted = entry && find(module, module.exports.get(name));
    if (!entry || !wanted) return undefined;
    const { specifier, names } = entry;
    // A default export carries no types.
    const found = [name, ...names.filter((other) => other !== 'default')].find(
      (candidate) => find(this.module, { kind: 'module', specifier, path: [candidate] }) === wanted,
    );
    return found === undefined ? undefined : { specifier, name: found };
  }
}

function identityOf(target: Target | undefined): unknown {
  return target?.kind === 'enum' ? target.declaration : target?.kind === 'local' ? target.local : undefined;
}
