/** Finds which of a module's `export *` lead to a name. Each of those files is read once, however many names are asked for. */
import type { Module } from '../source/module.js';
import { isAuthored, isRelative, type Files } from './files.js';

export class Barrel {
  /** The real paths of the files that have been searched. */
  readonly paths = new Set<string>();
  /** One of them is missing or does not parse, and so may be meant to export any name. */
  isBroken = false;
  private readonly routes = new Map<string, string[]>();
  private readonly members: Iterator<unknown>;

  constructor(
    private readonly files: Files,
    module: Module,
  ) {
    this.members = this.search(module, []);
  }

  /** The specifiers of the `export *` that lead, one file after another, to the first module that exports the name. */
  routeTo(name: string): string[] | undefined {
    while (!this.routes.has(name)) if (this.members.next().done) break;
    return this.routes.get(name);
  }

  /** Pauses after each module. */
  private *search({ file, stars }: Module, above: string[]): Generator<unknown> {
    const { files } = this;
    for (const specifier of stars) {
      const found = file.path && files.resolve(files.realPath(file.path), specifier);
      const path = found && files.realPath(found);
      this.isBroken ||= !path && isRelative(specifier);
      if (!path || !isAuthored(path) || this.paths.has(path)) continue;
      this.paths.add(path);
      const member = files.moduleAt(path);
      this.isBroken ||= !member;
      const route = [...above, specifier];
      for (const name of member?.exports.keys() ?? []) if (!this.routes.has(name)) this.routes.set(name, route);
      yield;
      if (member) yield* this.search(member, route);
    }
  }
}
