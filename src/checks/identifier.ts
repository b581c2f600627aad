import { objectIdPattern, phonePattern, ulidPattern } from "../helpers/identifier.ts";
import { CreditCard, Ean, Iban, Isbn } from "./check-digits.ts";
import { check } from "./check.ts";
import { format, patterned, size } from "./format.ts";
import { whole } from "./grammar/source.ts";
import { uuid } from "./grammar/uuid.ts";
import * as helpers from "./helpers.generated.ts";
import { choice, flag } from "./parameters.ts";

/** By version, with 0 for any. */
const NOT_UUID = [
  helpers.notUuid,
  helpers.notUuid1,
  helpers.notUuid2,
  helpers.notUuid3,
  helpers.notUuid4,
  helpers.notUuid5,
  helpers.notUuid6,
  helpers.notUuid7,
  helpers.notUuid8,
];

const Uuid = check({
  accepts: ["string"],
  options: { version: choice(1, 2, 3, 4, 5, 6, 7, 8), loose: flag },
  passes(value, { version, loose = false }, { js }) {
    if (!loose) return js`!${NOT_UUID[version ?? 0]}.test(${value})`;
    const hasShape = js`!${helpers.notLooseUuid}.test(${value})`;
    return version ? js`${hasShape} && ${value}[14] === ${String(version)}` : hasShape;
  },
  variant: ({ version }) => version && "version",
  params: ({ version }) => ({ ...(version && { version }) }),
  schema: ({ version, loose = false }) => ({
    format: "uuid",
    pattern: whole(uuid(version, loose, (atom, count) => `${atom}{${count}}`)).source,
  }),
  bounds: () => size(36, 36),
});

const Ulid = patterned(helpers.ulidPattern, ulidPattern, size(26, 26));
const ObjectId = patterned(helpers.objectIdPattern, objectIdPattern, size(24, 24));
const Phone = patterned(helpers.phonePattern, phonePattern, size(8, 16));

const Base64 = format({
  test: helpers.isBase64,
  schema: {
    contentEncoding: "base64",
    pattern: String.raw`^(?:[\dA-Za-z+/]{4})*(?:[\dA-Za-z+/]{2}[\dA-Za-z+/=]=)?$`,
  },
  size: size(0),
});

export const identifier = { Uuid, Ulid, ObjectId, CreditCard, Iban, Isbn, Ean, Phone, Base64 };
