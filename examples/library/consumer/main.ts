import { advance, cancel, Job, JobError } from 'example-jobs';

// `tsc` finds this exhaustive with no Queued or Cancelled case, and refuses it without either of these two.
function describe(job: Job.Only<'Running' | 'Done'>): string {
  switch (job.tag) {
    case 'Running':
      return `at ${job.value.percent}%`;
    case 'Done':
      return 'done';
  }
}

for (const [job, step] of [
  [Job.Queued, 40],
  [Job.Running({ percent: 80 }), 40],
  [Job.Queued, -1],
] as const) {
  const result = advance(job, step);
  console.log(result.tag === 'Ok' ? describe(result.value) : JobError.message(result.value));
}

const cancelled = cancel(Job.Done);
if (cancelled.tag === 'Err') console.log(cancelled.value.tag satisfies 'Ended');
