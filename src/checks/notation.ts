import { hexColorPattern, semverPattern } from "../helpers/notation.ts";
import { format, patterned, size } from "./format.ts";
import * as helpers from "./helpers.generated.ts";

const BASE64_URL = String.raw`(?:[\w-]{4})*(?:[\w-]{2,3})?`;

export const notation = {
  HexColor: patterned(helpers.hexColorPattern, hexColorPattern, size(4, 9)),
  Json: format({ test: helpers.isJson, schema: { contentMediaType: "application/json" }, size: size(1) }),
  Jwt: format({
    test: helpers.isJwt,
    schema: { pattern: String.raw`^(?:(?!\.)${BASE64_URL}\.){2}${BASE64_URL}$` },
    size: size(6),
  }),
  Semver: patterned(helpers.semverPattern, semverPattern, size(5)),
};
