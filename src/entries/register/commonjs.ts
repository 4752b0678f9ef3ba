/**
 * CommonJS loaders, tsx's among them, each read the file themselves, and hand on only what they have made of it. So the
 * one way to come before all of them is to answer that read.
 */
import fs from 'node:fs';
import Module from 'node:module';
import { readText } from '../../node/read.js';
import { expandedSource } from './source.js';

interface Loadable {
  load: (this: Loadable, file: string) => unknown;
  _compile: (this: Loadable, text: string, ...rest: unknown[]) => unknown;
}

export function hookCommonJs(): void {
  const prototype = Module.prototype as unknown as Loadable;
  const { load } = prototype;
  prototype.load = function (file) {
    const source = expandedSource(file);
    if (source === undefined) return load.call(this, file);

    const { readFileSync } = fs;
    const answer = (...args: Parameters<typeof readFileSync>): unknown =>
      args[0] === file && args[1] ? source : readFileSync(...args);
    const restore = (): void => void (fs.readFileSync === answer && Object.assign(fs, { readFileSync }));
    Object.assign(fs, { readFileSync: answer });
    // The module's own code sees the disk as it is.
    const { _compile } = this;
    this._compile = function (text, ...rest) {
      restore();
      // For a file that an ES module imports, Node 20 keeps the text in which it has looked for exports.
      return _compile.call(this, text.replace(/^\uFEFF/, '') === readText(file) ? source : text, ...rest);
    };
    try {
      return load.call(this, file);
    } finally {
      restore();
    }
  };
}
