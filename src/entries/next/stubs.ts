/** Next has no hook at the start of a build that both its bundlers run, so the stubs are written as its config loads. */

/** Workers load the config again, and inherit this from the process that has done the work. */
const STARTED = 'PARTIAL_ENUM_NEXT_STUBS';

export function keepStubs(folder: string): void {
  const { env, argv } = process;
  // Other tools load the config too, and a watch would not let them exit.
  const isDevServer = env.NODE_ENV === 'development' && !!env.NEXT_PRIVATE_WORKER;
  if (env[STARTED] || !(isDevServer || ['build', 'typegen'].includes(argv[2] ?? ''))) return;
  env[STARTED] = '1';
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `next start` loads the config, and needs no compiler
  const { Session } = require('../bundlers/session.js') as typeof import('../bundlers/session.js');
  // Next checks types only after this, so a stub that is rewritten needs no warning.
  const session = Object.assign(new Session({}), { root: folder, isLive: true });
  for (const warning of session.start(isDevServer)) console.warn(`partial-enum: ${warning}`);
}
