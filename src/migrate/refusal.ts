/** Why a class cannot move. The message is a sentence for the report. */
export class Refusal extends Error {}

/** The result of `work`, or the reason why there is none. */
export function attempt<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
