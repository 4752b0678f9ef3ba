/** The language service plugin. tsserver finds it by the package's `main`. */
import type * as TS from 'typescript';
import { createService } from '../editor/service.js';

export = ({ typescript }: { typescript: unknown }): { create(info: unknown): unknown } => ({
  create: (info) => createService(typescript as typeof TS, info as TS.server.PluginCreateInfo),
});
