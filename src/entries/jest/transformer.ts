/** Hands another Jest transformer the expanded text, with a source map for it to carry on. */
import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { expandInline } from '../../node/build.js';
import type { Options } from '../../options.js';
import { IMPORTS_MACRO } from '../../shortcuts.js';
import { isSourcePath } from '../../syntax/parse.js';

export interface Wrapped {
  path: string;
  settings: unknown;
  options: Options;
}

interface Call {
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

type Method = (text: string, file: string, call: Call) => unknown;
const METHODS = ['process', 'processAsync', 'getCacheKey', 'getCacheKeyAsync'] as const;
type Transformer = Partial<Record<(typeof METHODS)[number], Method>> & { canInstrument?: boolean };
type Loaded = Transformer & { createTransformer?(settings: unknown): Transformer | Promise<Transformer> };

export default { createTransformer };

async function createTransformer({ path, settings = {}, options }: Wrapped): Promise<Transformer> {
  const { default: given } = (await import(pathToFileURL(path).href)) as { default: Loaded & { default?: Loaded } };
  const loaded = given.default ?? given;
  const inner = (await loaded.createTransformer?.(settings)) ?? loaded;

  const outer: Transformer = { canInstrument: inner.canInstrument };
  for (const name of METHODS) {
    // Jest's cache key is made from the expanded text too, so our checks run even for a file that Jest has cached.
    const method = inner[name] ?? (name === 'getCacheKey' ? cacheKey : undefined);
    if (!method) continue;
    outer[name] = (text, file, call) => {
      const expanded =
        isSourcePath(file) && IMPORTS_MACRO.test(text) ? expandInline(file, text, options, call.instrument) : text;
      return method.call(inner, expanded, file, { ...call, transformerConfig: settings } as Call);
    };
  }
  return outer;
}

function cacheKey(text: string, file: string, { configString, instrument, supportsStaticESM }: Call): string {
  const facts = JSON.stringify([text, file, configString, instrument, supportsStaticESM]);
  return createHash('sha256').update(facts).digest('hex');
}
