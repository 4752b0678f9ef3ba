/** Next has no hook at the start of a build that both its bundlers run, so the stubs are written as its config loads. */
import type { StubKeeper } from '../../node/keeper.js';

/** Workers load the config again, and inherit this from the process that has done the work. */
const STARTED = 'PARTIAL_ENUM_NEXT_STUBS';

export function keepStubs(): void {
  const { env, argv } = process;
  // Other tools load the config too, and a watch would not let them exit.
  const isDevServer = env.NODE_ENV === 'development' && !!env.NEXT_PRIVATE_WORKER;
  if (env[STARTED] || !(isDevServer || ['build', 'typegen'].includes(argv[2] ?? ''))) return;
  env[STARTED] = '1';
  const keeper = createKeeper();
  keeper.update();
  if (isDevServer) keeper.watch();
}

function createKeeper(): StubKeeper {
  /* eslint-disable @typescript-eslint/no-require-imports -- `next start` loads the config, and needs no compiler */
  const { Compiler } = require('../../compiler.js') as typeof import('../../compiler.js');
  const { NodeHost } = require('../../node/host.js') as typeof import('../../node/host.js');
  const { projectAround, StubKeeper } = require('../../node/keeper.js') as typeof import('../../node/keeper.js');
  /* eslint-enable @typescript-eslint/no-require-imports */
  return new StubKeeper(new Compiler(new NodeHost()), projectAround(process.cwd()), {});
}
