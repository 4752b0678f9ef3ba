/** A mistake on the command line, which ends the run with exit code 2. */
export class UsageError extends Error {}
