// Preloaded into servers. `next dev` asks the network for its newest version, and has no setting to stop that.
const { fetch } = globalThis;

globalThis.fetch = async (input, options) => {
  const { hostname } = new URL(input.url ?? input);
  if (!['', '127.0.0.1', 'localhost'].includes(hostname)) throw new TypeError(`The tests do not reach ${hostname}.`);
  return fetch(input, options);
};
