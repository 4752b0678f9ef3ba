// Times one contender's module, alone in this process, and prints its answers and its nanoseconds per call.
import { pathToFileURL } from 'node:url';
import { measure } from 'mitata';

const { input = (n) => n, step, answer } = await import(pathToFileURL(process.argv[2]));

// Seeded, and too long for a branch predictor to learn by heart.
let seed = 1;
const inputs = Array.from({ length: 4096 }, () => input((seed = (seed * 48271) % 2147483647) % 1000));
// Results are kept, so that none can be optimised away.
const outputs = inputs.map(() => null);

function runSync() {
  for (let index = 0; index < inputs.length; index++) outputs[index] = step(inputs[index]);
}

async function runAsync() {
  for (let index = 0; index < inputs.length; index++) outputs[index] = await step(inputs[index]);
}

const run = typeof step(inputs[0]).then === 'function' ? runAsync : runSync;
for (const until = performance.now() + 150; performance.now() < until;) await run();
const { p50 } = await measure(run, { min_cpu_time: 250e6, batch_threshold: 0 });
console.log(JSON.stringify({ time: p50 / inputs.length, answers: outputs.map(answer) }));
