import { match } from 'partial-enum/macro';
import { Light } from './light';

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the JSX factory
const h = (tag: string, _: unknown, child: string) => `<${tag}>${child}</${tag}>`;

export const view = (light: Light): unknown =>
  match(Light, light, {
    Red: () => <b>stop</b>,
    Blinking: ({ hertz }) => `${hertz} Hz`,
    Broken: (fault) => {
      throw new Error(`on line 12: ${fault.message}`);
    },
  });
