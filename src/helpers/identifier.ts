import { uuidMismatch } from "../checks/grammar/uuid.ts";

export const notUuid = uuidMismatch();
export const notLooseUuid = uuidMismatch(undefined, true);
export const notUuid1 = uuidMismatch(1);
export const notUuid2 = uuidMismatch(2);
export const notUuid3 = uuidMismatch(3);
export const notUuid4 = uuidMismatch(4);
export const notUuid5 = uuidMismatch(5);
export const notUuid6 = uuidMismatch(6);
export const notUuid7 = uuidMismatch(7);
export const notUuid8 = uuidMismatch(8);

// The twelve bytes of a BSON ObjectId.
export const objectIdPattern = /^[\da-f]{24}$/i;

// Crockford's Base32. 26 characters hold two bits more than a ULID has, so the first is at most 7.
export const ulidPattern = /^[0-7][\da-hjkmnp-tv-z]{25}$/i;

// E.164 allows 15 digits. The shortest numbers in use have 7.
export const phonePattern = /^\+[1-9]\d{6,14}$/;

const base64Pattern = /^[\dA-Za-z+/]*={0,2}$/;

// RFC 4648, section 4.
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && base64Pattern.test(text);
}
