// An event source that never times out has `never` as its timeout type, so its handler needs no `onTimeout`.
import { implement, match, partialEnum, type Impl } from 'partial-enum/macro';

export const Signal: Signal.Factory = partialEnum`enum Signal<Timeout> { Event(string), Timeout(Timeout) }`;

interface Handler<Timeout> {
  onEvent(name: string): void;
  onTimeout(timeout: Timeout): void;
}

function deliver<Timeout>(signals: Signal<Timeout>[], handler: Handler<Timeout>): void {
  for (const signal of signals) {
    match(signal, {
      Event: (name) => handler.onEvent(name),
      Timeout: (timeout) => handler.onTimeout(timeout),
    });
  }
}

class Logger implements Impl<Handler<never>> {
  onEvent(name: string): void {
    console.log(`local: ${name}`);
  }
}

deliver([Signal.Event('click')], implement<Handler<never>>(new Logger()));

// Here a timeout has values, so leaving `onTimeout` out would not compile.
deliver(
  [Signal.Event('ping'), Signal.Timeout(500)],
  implement<Handler<number>>({
    onEvent: (name) => console.log(`remote: ${name}`),
    onTimeout: (milliseconds) => console.log(`remote: silent for ${milliseconds} ms`),
  }),
);
