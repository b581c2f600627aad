import { wholePath } from "./text.ts";
import type { Issue, Loose, Path } from "./types.ts";

/** The error of a woven check. It stands alone, since it is all that a plain class needs. */
export function invalid(path: Path, constraint: string, message: string, params?: object): Error {
  const error = Object.assign(new Error(message), {
    name: "ValidationError",
    code: "ERR_VALIDATION",
    issues: [{ path, constraint, message, ...(params && { params }) }],
  });
  // Where the engine allows, the stack starts at the failed check.
  Error.captureStackTrace?.(error, invalid);
  return error;
}

/** The option `errorClass` puts another in the place of this one. */
export function newError(message: string, issues: Issue[]): Error {
  return Object.assign(new Error(message), { name: "ValidationError", code: "ERR_VALIDATION", issues });
}

/** `invalid`, for that option. */
export function invalidOfClass(path: Path, constraint: string, message: string, params?: object): Error {
  return errorAt(invalidOfClass, message, [{ path, constraint, message, ...(params && { params }) }]);
}

/** An error whose stack starts where `caller` was called. */
export function errorAt(caller: Function, message: string, issues: Issue[]): Error {
  const error = newError(message, issues);
  Error.captureStackTrace?.(error, caller);
  return error;
}

export function failure(issues: Issue[], caller: Function): Error {
  const describe = ({ path, message }: Issue): string =>
    (issues.length > 1 && path.length > 0 ? wholePath(path) + ": " : "") + message;
  return errorAt(caller, issues.map(describe).join("\n"), issues);
}

export function isValidationError(error: unknown): error is { issues: Issue[] } {
  return (error as Loose)?.code === "ERR_VALIDATION" && Array.isArray((error as Loose)!.issues);
}

/** `JSON.stringify` throws on a `bigint`, so params that hold one learn to write it as digits. */
export function withJson(params: Record<string, unknown>): object {
  const written = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(written) : typeof value === "bigint" ? String(value) : value;
  const toJSON = (): object =>
    Object.fromEntries(Object.entries(params).map(([name, value]) => [name, written(value)]));
  return Object.defineProperty(params, "toJSON", { value: toJSON });
}
