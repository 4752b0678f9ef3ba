// Preloaded into a process, this shows it one real folder as a Windows volume that ignores letter case. It is a simulation: only
// `fs`, `process.cwd` and the resolver are changed. SIMULATED holds the real `folder`, the `spelling` by which tools know it,
// and the `onDisk` spelling that `realpath` gives, which for a mapped drive is a network path.
const fs = require('node:fs');
const path = require('node:path');

const { folder, spelling, onDisk } = JSON.parse(process.env.SIMULATED);
const { readdirSync, realpathSync } = fs;
const realpath = realpathSync.native;
const slashed = (name) => name.replaceAll('\\', '/');

function toReal(given) {
  if (typeof given !== 'string' || !/^(?:[a-z]:|[\\/]{2})/i.test(given)) return given;
  const name = slashed(given);
  const root = [spelling, onDisk]
    .map(slashed)
    .find((each) => `${name}/`.toLowerCase().startsWith(`${each.toLowerCase()}/`));
  if (!root) return path.join(folder, 'no such volume', name);
  return name
    .slice(root.length)
    .split('/')
    .reduce((at, part) => {
      let names = [];
      try {
        names = readdirSync(at);
      } catch {
        // Then it has nothing in it.
      }
      return path.join(at, names.find((each) => each.toLowerCase() === part.toLowerCase()) ?? part);
    }, folder);
}

const toSimulated = (real, root = onDisk) =>
  `${real}/`.startsWith(`${folder}/`) ? root + real.slice(folder.length).replaceAll('/', '\\') : real;

for (const name of 'exists stat lstat readFile readdir writeFile rm rmdir mkdir open'
  .split(' ')
  .map((each) => `${each}Sync`)
  .concat('watch', 'watchFile', 'unwatchFile')) {
  const original = fs[name];
  fs[name] = (file, ...rest) => original(toReal(file), ...rest);
}
const { renameSync, existsSync, statSync } = fs;
// A rename gives the file the spelling that it is asked for.
fs.renameSync = (from, to) => {
  renameSync(toReal(from), toReal(to));
  renameSync(toReal(to), path.join(path.dirname(toReal(to)), slashed(to).split('/').at(-1)));
};
fs.realpathSync = Object.assign((file) => toSimulated(realpathSync(toReal(file)), spelling), {
  native: (file) => toSimulated(realpath(toReal(file))),
});
// TypeScript learns whether case matters by looking for its own file in the other case.
const isProbe = (file) => /\/TYPESCRIPT.*\.JS$/.test(file);
fs.existsSync = (file) => isProbe(file) || existsSync(file);
fs.statSync = (file, ...rest) => statSync(isProbe(file) ? __filename : file, ...rest);
process.cwd = () => spelling;

const { prototype } = require('oxc-resolver').ResolverFactory;
const { resolveFileSync } = prototype;
prototype.resolveFileSync = function (importer, specifier) {
  const found = resolveFileSync.call(this, toReal(importer), specifier).path;
  return { path: found && toSimulated(found) };
};
