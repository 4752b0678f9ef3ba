// Preloaded, to print a process's peak memory in kilobytes as its last line.
process.on('exit', () => require('node:fs').writeSync(1, `\n${process.resourceUsage().maxRSS}`));
