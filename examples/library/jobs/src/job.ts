import { partialEnum } from 'partial-enum/macro';
// This line survives into the declarations, and brings the enums' types to consumers.
import type {} from './job.enum.gen.js';

export const Job: Job.Factory = partialEnum`Queued, Running { percent: number }, Done, Cancelled`;

export const JobError: JobError.Factory = partialEnum`
  #[error("the job has already ended")]
  Ended,
  #[error("cannot advance by {0}")]
  BadStep(number),
`;
