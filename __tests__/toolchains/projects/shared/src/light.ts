import { partialEnum } from 'partial-enum/macro';

export class Fault extends Error {}
export interface Rate {
  hertz: number;
}

export const Light: Light.Factory = partialEnum`Red, Blinking(Rate), Broken(${Fault}), Off(!)`;
