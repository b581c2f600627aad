import { check } from "./check.ts";
import { helper } from "./code.ts";
import { Email } from "./email.ts";
import { format, size, whole } from "./format.ts";
import { ALPHANUMERIC, IPV4, IPV6, label } from "./host.ts";
import { choice } from "./parameters.ts";
import { mismatch } from "./pattern/mismatch.ts";
import { Uri, Url } from "./url.ts";

const HOSTNAME = whole(String.raw`${label(ALPHANUMERIC)}(?:\.${label(ALPHANUMERIC)})*`);

const Hostname = format({
  test: helper("isHostname")`function (text) {
    return text.length <= 253 && ${helper("hostnamePattern")`${HOSTNAME}`}.test(text);
  }`,
  // The format alone lets a final dot through in some validators.
  schema: { format: "hostname", pattern: "[^.]$" },
  size: size(1, 253),
});

const IP_VERSIONS = {
  4: { pattern: whole(IPV4), size: size(7, 15) },
  6: { pattern: whole(IPV6), size: size(2, 45) },
};

const Ip = check({
  accepts: ["string"],
  options: { version: choice(4, 6) },
  passes(value, { version }, { js, once, any }) {
    const versions = version ? [version] : ([4, 6] as const);
    return any(
      ...versions.map((n) => js`!${once(`notIpv${n}`, mismatch(IP_VERSIONS[n].pattern))}.test(${value})`),
    );
  },
  variant: ({ version }) => version && `v${version}`,
  schema: ({ version }) =>
    version ? { format: `ipv${version}` } : { anyOf: [{ format: "ipv4" }, { format: "ipv6" }] },
  bounds: ({ version = 6 }) => IP_VERSIONS[version].size,
});

export const address = { Email, Url, Uri, Hostname, Ip };
