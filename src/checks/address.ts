import { cidr4Pattern, cidr6Pattern, macPattern } from "../helpers/address.ts";
import { check } from "./check.ts";
import { Email } from "./email.ts";
import { format, patterned, size } from "./format.ts";
import * as helpers from "./helpers.generated.ts";
import { choice } from "./parameters.ts";
import { Uri, Url } from "./url.ts";

const Hostname = format({
  test: helpers.isHostname,
  // The format alone lets a final dot through in some validators.
  schema: { format: "hostname", pattern: "[^.]$" },
  size: size(1, 253),
});

const IP_VERSIONS = {
  4: { mismatch: helpers.notIpv4, size: size(7, 15) },
  6: { mismatch: helpers.notIpv6, size: size(2, 45) },
};

const Ip = check({
  accepts: ["string"],
  options: { version: choice(4, 6) },
  passes: (value, { version }, { js }) =>
    version ? js`!${IP_VERSIONS[version].mismatch}.test(${value})` : js`${helpers.isIp}(${value})`,
  variant: ({ version }) => version && `v${version}`,
  schema: ({ version }) =>
    version ? { format: `ipv${version}` } : { anyOf: [{ format: "ipv4" }, { format: "ipv6" }] },
  bounds: ({ version = 6 }) => IP_VERSIONS[version].size,
});

const CIDR_VERSIONS = {
  4: { helper: helpers.cidr4Pattern, schema: { pattern: cidr4Pattern.source }, size: size(9, 18) },
  6: { helper: helpers.cidr6Pattern, schema: { pattern: cidr6Pattern.source }, size: size(4, 49) },
};

const Cidr = check({
  accepts: ["string"],
  options: { version: choice(4, 6) },
  passes: (value, { version }, { js }) =>
    version ? js`${CIDR_VERSIONS[version].helper}.test(${value})` : js`${helpers.isCidr}(${value})`,
  variant: ({ version }) => version && `v${version}`,
  schema: ({ version }) =>
    version ? CIDR_VERSIONS[version].schema : { anyOf: [CIDR_VERSIONS[4].schema, CIDR_VERSIONS[6].schema] },
  bounds: ({ version = 6 }) => CIDR_VERSIONS[version].size,
});

const Mac = patterned(helpers.macPattern, macPattern, size(14, 23));

export const address = { Email, Url, Uri, Hostname, Ip, Cidr, Mac };
