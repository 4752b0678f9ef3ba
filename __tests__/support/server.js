// A real tsserver on a project, driven as an editor drives it.
const { fork } = require('node:child_process');
const path = require('node:path');

const root = path.join(__dirname, '../..');

class Server {
  /** `folder` has this package in its node_modules. */
  constructor(folder, typescript, flags = [], launch = {}) {
    const script = path.join(root, 'node_modules', typescript, 'lib/tsserver.js');
    const settings = ['--useNodeIpc', '--disableAutomaticTypingAcquisition', '--pluginProbeLocations', folder];
    // Of two flags with one name, the server takes the first.
    this.process = fork(script, [...flags, ...settings], {
      execArgv: [],
      ...launch,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.waiting = new Map();
    this.process.on('message', (message) => this.waiting.get(message.request_seq)?.(message));
    this.sent = 0;
  }

  tell(command, args) {
    this.process.send({ seq: ++this.sent, type: 'request', command, arguments: args });
    return this.sent;
  }

  async ask(command, args) {
    const { success, message, body } = await new Promise((resolve) =>
      this.waiting.set(this.tell(command, args), resolve),
    );
    if (!success && message !== 'No content available.') throw new Error(`${command}: ${message}`);
    return body;
  }

  close() {
    this.process.kill();
  }
}

module.exports = { Server };
