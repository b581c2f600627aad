import assert from "node:assert/strict";
import { edgeBodies, invalidBodies, validBodies } from "./values.js";

/** Throws unless a library's routes accept every valid body unchanged, and refuse every invalid one. */
export function checkAgreement({ name, dataOf, copies = true }, routes, types) {
  for (const type of types) {
    const parse = (body) => dataOf(routes[type.route](body));
    const about = (verb, body) => `${name} ${verb} this ${type.name}: ${JSON.stringify(body)}`;
    for (const body of [...validBodies([type], 10), ...edgeBodies(type)]) {
      const data = parse(copies ? { ...body, unknown: 1 } : body);
      assert(data, about("refuses", body));
      assert.deepEqual(JSON.parse(JSON.stringify(data)), body, about("changes", body));
    }
    for (const body of invalidBodies(type)) assert(!parse(body), about("accepts", body));
  }
}
