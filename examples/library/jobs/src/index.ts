export { advance, cancel } from './actions.js';
export type { Result } from './result.js';
export { Job, JobError } from './job.js';
