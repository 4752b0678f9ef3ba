// Runs a real TypeScript on a tsconfig, and gives what `tsc` would print.
const { execFile } = require('node:child_process');
const path = require('node:path');
const { load, root } = require('./babel');

function runTsc(name, config) {
  return name === 'typescript-7' ? inOwnProcess(name, config) : inThisProcess(load(name), config);
}

/** TypeScript 7 is a native program, with no JavaScript API. */
async function inOwnProcess(name, config) {
  const { code, output } = await new Promise((resolve) =>
    execFile(
      process.execPath,
      [path.join(root, 'node_modules', name, 'bin/tsc'), '-p', config, '--pretty', 'false'],
      { cwd: path.dirname(config), maxBuffer: Infinity },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    ),
  );
  if (code !== 0 && !output.trim()) throw new Error(`${name} exited with ${code}`);
  return output;
}

const libraries = {};

/** Most of a short run is spent warming up, so the runs of one test process share the compiler and its libraries. */
function inThisProcess(ts, config) {
  const folder = path.dirname(config);
  const { options, fileNames, errors, projectReferences } = ts.getParsedCommandLineOfConfigFile(config, {}, ts.sys);
  const disk = ts.createCompilerHost(options);
  const getSourceFile = (file, ...rest) => {
    if (!file.startsWith(path.dirname(ts.getDefaultLibFilePath(options)))) return disk.getSourceFile(file, ...rest);
    return (libraries[file] ??= disk.getSourceFile(file, ...rest));
  };
  const host = { ...disk, getSourceFile, getCurrentDirectory: () => folder };
  const program = ts.createProgram({
    rootNames: fileNames,
    options,
    host,
    projectReferences,
    configFileParsingDiagnostics: errors,
  });
  const found = [...ts.getPreEmitDiagnostics(program), ...(options.noEmit ? [] : program.emit().diagnostics)];
  return ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(found), host);
}

module.exports = { runTsc };
