import { check } from "./check.ts";
import { Email } from "./email.ts";
import { format, size } from "./format.ts";
import { isHostname, isIp, notIpv4, notIpv6 } from "./helpers.generated.ts";
import { choice } from "./parameters.ts";
import { Uri, Url } from "./url.ts";

const Hostname = format({
  test: isHostname,
  // The format alone lets a final dot through in some validators.
  schema: { format: "hostname", pattern: "[^.]$" },
  size: size(1, 253),
});

const IP_VERSIONS = {
  4: { mismatch: notIpv4, size: size(7, 15) },
  6: { mismatch: notIpv6, size: size(2, 45) },
};

const Ip = check({
  accepts: ["string"],
  options: { version: choice(4, 6) },
  passes: (value, { version }, { js }) =>
    version ? js`!${IP_VERSIONS[version].mismatch}.test(${value})` : js`${isIp}(${value})`,
  variant: ({ version }) => version && `v${version}`,
  schema: ({ version }) =>
    version ? { format: `ipv${version}` } : { anyOf: [{ format: "ipv4" }, { format: "ipv6" }] },
  bounds: ({ version = 6 }) => IP_VERSIONS[version].size,
});

export const address = { Email, Url, Uri, Hostname, Ip };
