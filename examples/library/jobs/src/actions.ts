import { Err, Ok, match, orReturn, tryBlock } from 'partial-enum/macro';
import { Job, JobError } from './job.js';
import type { Result } from './result.js';

const progress = (job: Job): Result<number, JobError.Only<'Ended'>> =>
  match(job, { Queued: () => Ok(0), Running: ({ percent }) => Ok(percent), _: () => Err(JobError.Ended) });

export function advance(job: Job, step: number): Result<Job.Only<'Running' | 'Done'>, JobError> {
  return tryBlock(function* () {
    if (!(step > 0)) return Err(JobError.BadStep(step));
    const percent = (yield* orReturn(progress(job))) + step;
    return Ok(percent < 100 ? Job.Running({ percent }) : Job.Done);
  });
}

export function cancel(job: Job): Result<Job.Cancelled, JobError.Without<'BadStep'>> {
  return Job.is(job, 'Queued', 'Running') ? Ok(Job.Cancelled) : Err(JobError.Ended);
}
