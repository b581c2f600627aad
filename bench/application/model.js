// The request types of an application, apart from any library. A smaller application is the start of a larger one.
import { createRandom } from "../harness/random.js";

export const TYPE_COUNTS = [1, 10, 100];

export const MOST_TYPES = TYPE_COUNTS.at(-1);

export const countOfTypes = (count) => `${count} ${count === 1 ? "type" : "types"}`;

const SEED = 1;
const words = (text) => text.trim().split(/\s+/);

const VERBS = words("Create Update Search Import Approve Cancel Archive Assign Publish Export");
const NOUNS =
  words(`User Order Invoice Product Team Project Ticket Comment Payment Shipment Coupon Review Webhook
  Booking Device Report Article Campaign Contract Warehouse Subscription Refund Course Survey Vendor`);

const CHOICES = {
  status: "draft active archived",
  role: "owner admin member guest",
  currency: "EUR USD GBP JPY",
  priority: "low normal high urgent",
  visibility: "public private unlisted",
  direction: "asc desc",
  channel: "email sms push",
  plan: "free pro enterprise",
  interval: "day week month year",
  format: "csv json pdf",
  method: "card transfer cash",
  theme: "light dark system",
};

/** Each kind of field: how often it is drawn, the names that it goes by, and its limits. */
const KINDS = {
  string: {
    weight: 4,
    names: words(`note cursor query reference locale timezone source token reason region externalId category
      referrer signature department version sortBy color unit memo`),
  },
  text: {
    weight: 5,
    names:
      words(`name title description summary firstName lastName city street company subject body label slug
      nickname password message displayName postalCode phone headline`),
    limits: ({ pick }) => ({
      min: pick([1, 1, 1, 2, 3, 8]),
      max: pick([20, 32, 50, 64, 80, 100, 200, 255, 500, 2000]),
    }),
  },
  boolean: {
    weight: 3,
    names: words(`active enabled notify archived verified dryRun isDefault featured recurring taxable pinned
      acceptTerms includeDeleted force sendReceipt`),
  },
  integer: {
    weight: 4,
    names: words(`quantity page pageSize limit offset amount rating position retries seats durationMinutes
      discount weight stock timeoutSeconds capacity score`),
    limits: ({ pick }) => ({
      min: pick([0, 1]),
      max: pick([5, 10, 50, 100, 365, 999, 1000, 3600, 10_000, 1_000_000]),
    }),
  },
  uuid: {
    weight: 3,
    names: words(`id userId accountId orderId teamId projectId parentId ownerId customerId productId requestId
      assigneeId tenantId invoiceId`),
  },
  choice: { weight: 3, names: Object.keys(CHOICES), limits: (_, name) => ({ values: words(CHOICES[name]) }) },
  list: {
    weight: 2,
    names: words("tags labels scopes keywords fields recipients features aliases permissions attachments"),
    limits: ({ pick }) => ({ max: pick([5, 10, 20, 50, 100]) }),
  },
  email: { weight: 1, names: words("email contactEmail replyTo billingEmail") },
  url: { weight: 1, names: words("website callbackUrl avatarUrl imageUrl") },
  timestamp: { weight: 1, names: words("startsAt expiresAt dueAt since scheduledFor") },
};

const KIND_DRAWS = Object.entries(KINDS).flatMap(([kind, { weight }]) => Array(weight).fill(kind));

const uncapitalize = (name) => name[0].toLowerCase() + name.slice(1);

/** Adds what `draw` gives to the list, drawing again while its name is taken. */
function addNew(list, draw) {
  let item;
  do item = draw();
  while (list.some(({ name }) => name === item.name));
  list.push(item);
  return item;
}

function drawField(random) {
  const kind = random.pick(KIND_DRAWS);
  const name = random.pick(KINDS[kind].names);
  return { name, kind, optional: random.int(1, 5) <= 2, ...KINDS[kind].limits?.(random, name) };
}

function drawName({ pick }) {
  const [verb, noun] = [pick(VERBS), pick(NOUNS)];
  const name = verb + noun;
  return { name, noun, route: uncapitalize(name), file: `${verb}-${noun}`.toLowerCase() };
}

/** Each type has 3 to 7 fields, two in five of them optional. Every fourth type nests an earlier one. */
export function drawTypes(count) {
  const random = createRandom(SEED);
  const types = [];
  while (types.length < count) {
    const nested = types.length % 4 === 3 ? random.pick(types) : undefined;
    const fields = [];
    const length = random.int(3, 7) - (nested ? 1 : 0);
    while (fields.length < length) addNew(fields, () => drawField(random));
    if (nested)
      fields.push({ name: uncapitalize(nested.noun), kind: "nested", optional: false, type: nested });
    addNew(types, () => ({ ...drawName(random), fields, nested }));
  }
  return types;
}
