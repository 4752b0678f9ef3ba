// The simulated Windows volumes of support/windows.js: how tools spell a project's folder, and how the disk does.
const VOLUMES = {
  'a drive letter in lower case': ['c:\\users\\App', 'C:\\Users\\app'],
  'a drive letter in upper case': ['C:\\Users\\app', 'C:\\Users\\app'],
  'a network path': ['\\\\nas\\share\\app', '\\\\nas\\share\\app'],
  'the root of a share': ['\\\\wsl.localhost\\Ubuntu', '\\\\wsl.localhost\\Ubuntu'],
  'a mapped drive': ['Z:\\app', '\\\\nas\\share\\app'],
};

/** The flags and the environment of a process that sees the project on this volume. */
const simulating = (project, [spelling, onDisk]) => ({
  execArgv: ['--require', require.resolve('./windows.js')],
  env: { ...process.env, SIMULATED: JSON.stringify({ folder: project.root, spelling, onDisk }) },
});

module.exports = { VOLUMES, simulating };
