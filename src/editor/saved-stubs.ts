/** Keeps the stubs on disk in step with the saved files. The server does not say when an open file is saved. */
import type * as TS from 'typescript';
import { Compiler } from '../compiler.js';
import { NodeHost } from '../node/host.js';
import { applyChanges } from '../node/stubs.js';
import { Settler } from '../node/watch.js';

export class SavedStubs {
  /** A compiler of its own, which reads only the disk and never unsaved text. */
  private readonly compiler = new Compiler(new NodeHost());
  private readonly watchers = new Map<string, TS.FileWatcher>();
  private sources: string[] = [];
  /** Every stub seen so far, since any of them may become an orphan. */
  private readonly stubs = new Set<string>();
  private readonly settler = new Settler(() => this.guard(() => this.update()));

  constructor(
    private readonly host: TS.server.ServerHost,
    private readonly guard: (step: () => void) => void,
  ) {}

  follow(sources: string[], parents: string[], stubs: string[], hasOtherFiles: boolean): void {
    this.sources = sources;
    for (const stub of stubs) this.stubs.add(stub);
    const added = [...sources, ...parents].filter((file) => !this.watchers.has(file));
    const soon = (): void => this.settler.add('');
    for (const file of new Set(added)) this.watchers.set(file, this.host.watchFile(file, soon, 250));
    if (hasOtherFiles || added.length > 0) soon();
  }

  close(): void {
    for (const each of [this.settler, ...this.watchers.values()]) each.close();
  }

  private update(): void {
    this.compiler.changed();
    const { changes } = this.compiler.planStubs(this.sources, [...this.stubs]);
    for (const { stub } of applyChanges(changes).made) this.stubs.add(stub);
  }
}
