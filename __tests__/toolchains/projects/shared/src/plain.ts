import { Light } from './light';

export const red = Light.Red;
