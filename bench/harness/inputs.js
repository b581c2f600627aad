// For each shape of data: `make` draws a valid value, and `faults` lists, by path, values that break one rule.
import { createRandom } from "./random.js";

const POOL_SIZE = 1000;

const NAMES = ["Ada", "Grace", "Alan", "Edsger", "Barbara", "Niklaus", "Zoë", "José", "Émile", "Margaret"];
const CURRENCIES = ["EUR", "USD", "GBP", "JPY", "CHF"];

const email = ({ words, word, pick }) =>
  `${words(1, 2).join(".")}@${word()}.${pick(["com", "org", "co.uk"])}`;

const signUp = {
  make(random) {
    const { hex, pick, word, int, text } = random;
    return {
      id: `${hex(8)}-${hex(4)}-4${hex(3)}-${pick("89ab")}${hex(3)}-${hex(12)}`,
      name: `${pick(NAMES)} ${word()}`,
      email: email(random),
      age: int(18, 120),
      zip: text("0123456789", 5),
    };
  },
  faults: {
    id: ["3f2b8c1e-5d4a-4b6f-9c7e-1a2b3c4d5e6g", "3f2b8c1e", 1, undefined],
    name: ["   ", "n".repeat(51), "", 1, null],
    email: ["ada.example.com", "ada@exa mple.com", "@example.com", 1],
    age: [17, 121, 30.5, "30", undefined],
    zip: ["1234", "1234a", "123456", 12345],
  },
};

/** Two fields are wrong, each by one rule. The pair and the rules vary through the pool. */
const faultySignUp = {
  make(random) {
    const value = signUp.make(random);
    const keys = Object.keys(value);
    for (let count = 0; count < 2; count++) {
      const [key] = keys.splice(random.int(0, keys.length - 1), 1);
      value[key] = signUp.faults[key][random.int(0, 1)];
    }
    return value;
  },
  faults: {},
};

export const faultyKeys = (value) =>
  Object.keys(value).filter((key) => signUp.faults[key].includes(value[key]));

const order = {
  make(random) {
    const { pick, list, text, int } = random;
    return {
      customer: signUp.make(random),
      status: pick(["new", "paid", "shipped"]),
      lines: list(10, () => ({
        sku: `${text("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 3)}-${text("0123456789", 4)}`,
        quantity: int(1, 20),
        price: int(1, 99_999) / 100,
      })),
    };
  },
  faults: {
    ...Object.fromEntries(Object.entries(signUp.faults).map(([key, values]) => [`customer.${key}`, values])),
    customer: [null],
    status: ["lost", undefined],
    lines: ["none"],
    "lines.0": [null],
    "lines.0.sku": ["abc-1234", "ABC-12345"],
    "lines.5.quantity": [0, 1.5],
    "lines.9.price": [-0.01, "1"],
  },
};

const listing = {
  make: ({ words, int, pick }) => ({
    slug: words(2, 4).join("-"),
    title: words(2, 7).join(" "),
    description: int(0, 2) > 0 ? words(10, 40).join(" ") : undefined,
    price: int(1, 99_999) / 100,
    currency: pick(CURRENCIES),
    rating: int(0, 3) > 0 ? int(0, 50) / 10 : null,
    inStock: int(0, 4) > 0,
    tags: words(1, 8),
  }),
  faults: {
    slug: ["Red-shoe", "red--shoe"],
    title: ["ab", "t".repeat(81)],
    description: ["d".repeat(501), 1],
    price: [0, "1"],
    currency: ["XXX"],
    rating: [-1, 5.1, "5"],
    inStock: ["yes", undefined],
    tags: [Array(9).fill("tag"), "tag"],
    "tags.0": ["t", "t".repeat(21), 1],
  },
};

const logEntry = {
  make: ({ int, list, words, pick, hex }) => ({
    at: new Date(int(1_500_000_000, 1_800_000_000) * 1000 + int(0, 999)).toISOString(),
    client: list(4, () => int(1, 254)).join("."),
    path: `/${words(1, 3).join("/")}`,
    status: pick([200, 200, 200, 201, 304, 404, 500]),
    trace: hex(32),
    timings: list(int(8, 24), () => int(1, 500_000) / 100),
  }),
  faults: {
    at: ["yesterday", "2024-01-15T10:30:00Zulu", 0],
    client: ["1.2.3.256", "1.2.3"],
    path: ["index.html"],
    status: [99, 600, 200.5],
    trace: ["a".repeat(31), "g".repeat(32)],
    timings: [null],
    "timings.7": [-1, 60_001, "1"],
  },
};

// The arguments of the value objects.
const MailAddress = { make: (random) => ({ value: email(random) }), faults: { value: signUp.faults.email } };
const Subject = {
  make: ({ words }) => ({ text: words(2, 7).join(" ") }),
  faults: { text: [" ", "s".repeat(81), null] },
};
const Money = {
  make: ({ int, pick }) => ({ cents: int(0, 1_000_000), currency: pick(CURRENCIES) }),
  faults: { cents: [-1, 0.5, "1"], currency: ["eur", "EURO", null] },
};
const Position = {
  make: ({ int }) => ({ latitude: int(-89_999, 89_999) / 1000, longitude: int(-179_999, 179_999) / 1000 }),
  faults: { latitude: [90.1, "1"], longitude: [-180.1, null] },
};

const SHAPES = { signUp, faultySignUp, order, listing, logEntry, MailAddress, Subject, Money, Position };

/** Goes through JSON, so that strings and objects are laid out as those of a request are. */
const received = (value) => JSON.parse(JSON.stringify(value));

/**
 * A thousand different values. Under the referee they lie in memory in the order of their text. Left to the
 * collector, they would lie as loading each library happened to leave the heap, which can double the time.
 */
export function pool(shape) {
  const random = createRandom();
  const texts = new Set();
  while (texts.size < POOL_SIZE) texts.add(JSON.stringify(SHAPES[shape].make(random)));
  globalThis.gc?.();
  globalThis.gc?.();
  const values = [...texts].map((text) => JSON.parse(text));
  globalThis.gc?.();
  return values;
}

/** Values that break one rule each, as `[description, value]`. */
export function invalid(shape) {
  return Object.entries(SHAPES[shape].faults).flatMap(([path, faults]) =>
    faults.map((fault) => {
      const value = SHAPES[shape].make(createRandom());
      const keys = path.split(".");
      const last = keys.pop();
      keys.reduce((parent, key) => parent[key], value)[last] = fault;
      return [`${path} = ${JSON.stringify(fault)}`, received(value)];
    }),
  );
}
