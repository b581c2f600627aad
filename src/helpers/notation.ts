import { SEMVER } from "../checks/grammar/semver.ts";

// CSS Color 4, section 5.2.
export const hexColorPattern = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

export const semverPattern = SEMVER;

// ECMAScript gives `JSON.parse` the grammar of RFC 8259.
export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const jwtPattern = /^[\w-][\w-]*\.[\w-][\w-]*\.[\w-]*$/;

// RFC 7515, section 7.1. An unsecured token has no signature. No bytes give Base64 that ends in a lone character.
export function isJwt(text: string): boolean {
  return jwtPattern.test(text) && text.split(".").every((part) => part.length % 4 !== 1);
}
