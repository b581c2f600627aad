/** What the user can mend. The command prints its message without a stack, and exits with 1. */
export class Failure extends Error {}
