/**
 * A tsserver plugin that hands each project to the plugin of the partial-enum that it has installed, so that the editor's stubs
 * match the build's.
 *
 * The manifest also names this file as `main`, though nothing activates it. VS Code takes an extension with no `main` to be
 * harmless, and would enable it in a workspace that is not trusted.
 */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as TS from 'typescript';

const loader: TS.server.PluginModuleFactory = (modules) => ({
  create(info) {
    const load = createRequire(join(info.project.getCurrentDirectory(), 'package.json'));
    try {
      load.resolve('partial-enum');
    } catch {
      return info.languageService;
    }
    return (load('partial-enum') as TS.server.PluginModuleFactory)(modules).create(info);
  },
});

export = loader;
