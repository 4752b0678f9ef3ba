import { build } from 'esbuild';
import partialEnum from 'partial-enum/esbuild';

await build({
  entryPoints: ['src/serve.ts', 'src/demo.ts'],
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  outdir: 'dist',
  plugins: [partialEnum()],
});
