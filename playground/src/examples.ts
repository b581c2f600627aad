import cleaning from "../examples/cleaning.ts?raw";
import collections from "../examples/collections.ts?raw";
import custom from "../examples/custom.ts?raw";
import customer from "../examples/customer.ts?raw";
import formats from "../examples/formats.ts?raw";
import importsMain from "../examples/imports/main.ts?raw";
import importsTypes from "../examples/imports/types.ts?raw";
import mistakes from "../examples/mistakes.ts?raw";
import order from "../examples/order.ts?raw";
import patch from "../examples/patch.ts?raw";
import toJson from "../examples/to-json.ts?raw";
import modelCustomer from "../model/customer.ts?raw";
import mailAddress from "../model/mail-address.ts?raw";
import money from "../model/money.ts?raw";
import subject from "../model/subject.ts?raw";

interface Example {
  title: string;
  source: string;
  types?: string;
  data?: string;
}

const ORDER_DATA = `{
  "email": "ada.example.org",
  "shipping": "pigeon",
  "lines": [
    { "sku": "TEA-0042", "quantity": 2 },
    { "sku": "MUG-0007", "quantity": 0 }
  ]
}
`;

const TICKET_DATA = `{
  "id": "42",
  "status": "lost",
  "title": "The kettle is cold",
  "assignee": { "email": "ada.example.org" }
}
`;

const PATCH_DATA = `{ "age": 12, "email": null }
`;

const SIGN_UP_DATA = `{
  "firstName": "   ",
  "email": "ada@example.org",
  "topics": "tea",
  "isCompany": true
}
`;

const SHOP_DATA = `{
  "country": "UK",
  "currency": "GBP",
  "timeZone": "Europe/Atlantis",
  "colour": "teal",
  "ownerBorn": "1815-12-10"
}
`;

const MODEL_USE = `const mail = new MailAddress("ada@example.org");
const ada = new Customer("Ada", 36, mail);
console.log(ada);

// Money cannot be negative, so she cannot overspend.
ada.spend(9000);
`;

/** The model has more modules than the playground has files, so they are joined under one import. */
function joinModules(modules: string[]): string {
  const names = modules.flatMap(
    (text) => /^import \{(.*)\} from "inlaid";$/m.exec(text)?.[1]?.match(/\w+/g) ?? [],
  );
  const bodies = modules.map((text) => text.replace(/^import .*$/gm, "").trim());
  return (
    [`import { ${[...new Set(names)].sort().join(", ")} } from "inlaid";`, ...bodies].join("\n\n") + "\n"
  );
}

export const EXAMPLES: readonly Example[] = [
  { title: "First class", source: customer },
  { title: "Parse JSON", source: order, data: ORDER_DATA },
  { title: "Imports", source: importsMain, types: importsTypes, data: TICKET_DATA },
  { title: "PATCH", source: patch, data: PATCH_DATA },
  { title: "Clean input", source: cleaning, data: SIGN_UP_DATA },
  { title: "toJSON", source: toJson },
  { title: "Formats", source: formats, data: SHOP_DATA },
  { title: "Domain model", source: joinModules([mailAddress, subject, money, modelCustomer, MODEL_USE]) },
  { title: "Collections", source: collections },
  { title: "Your own rules", source: custom },
  { title: "Build errors", source: mistakes },
];
