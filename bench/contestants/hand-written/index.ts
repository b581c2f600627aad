import { isObject, isSignUp, validateSignUp, type Data, type Issue } from "./sign-up.js";

const SKU = /^[A-Z]{3}-\d{4}$/;
const SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;
const DATE_TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const TRACE = /^[0-9a-f]{32}$/;
const CURRENCIES: unknown[] = ["EUR", "USD", "GBP", "JPY", "CHF"];

const matches = (value: unknown, pattern: RegExp) => typeof value === "string" && pattern.test(value);
const isText = (value: unknown, min: number, max: number) =>
  typeof value === "string" && value.length >= min && value.length <= max;
const isBetween = (value: unknown, min: number, max: number) =>
  typeof value === "number" && value >= min && value <= max;
const issue = (...path: Issue["path"]): Issue => ({
  path,
  message: `${path.join(".") || "value"} is invalid`,
});

const isStatus = (status: unknown) => status === "new" || status === "paid" || status === "shipped";
const isQuantity = (quantity: unknown) => Number.isInteger(quantity) && (quantity as number) >= 1;
const isPrice = (price: unknown) => typeof price === "number" && price >= 0;
const isLine = (line: unknown) =>
  isObject(line) && matches(line.sku, SKU) && isQuantity(line.quantity) && isPrice(line.price);

function isOrder(value: unknown): boolean {
  if (!isObject(value) || !isSignUp(value.customer) || !isStatus(value.status)) return false;
  return Array.isArray(value.lines) && value.lines.every(isLine);
}

function validateOrder(value: unknown): Issue[] {
  if (!isObject(value)) return [issue()];
  const issues = validateSignUp(value.customer);
  for (const { path } of issues) path.unshift("customer");
  if (!isStatus(value.status)) issues.push(issue("status"));
  if (!Array.isArray(value.lines)) return [...issues, issue("lines")];
  value.lines.forEach((line: unknown, index) => {
    if (!isObject(line)) return void issues.push(issue("lines", index));
    if (!matches(line.sku, SKU)) issues.push(issue("lines", index, "sku"));
    if (!isQuantity(line.quantity)) issues.push(issue("lines", index, "quantity"));
    if (!isPrice(line.price)) issues.push(issue("lines", index, "price"));
  });
  return issues;
}

function parseOrder(value: unknown) {
  if (!isOrder(value)) throw new Error("Invalid order");
  const { customer, status, lines } = value as { customer: Data; status: string; lines: Data[] };
  return {
    customer: {
      id: customer.id,
      name: customer.name,
      email: customer.email,
      age: customer.age,
      zip: customer.zip,
    },
    status,
    lines: lines.map(({ sku, quantity, price }) => ({ sku, quantity, price })),
  };
}

const isDescription = (text: unknown) => text === undefined || isText(text, 0, 500);
const isPositive = (price: unknown) => typeof price === "number" && price > 0;
const isRating = (rating: unknown) => rating === null || isBetween(rating, 0, 5);
const areTags = (tags: unknown) =>
  Array.isArray(tags) && tags.length <= 8 && tags.every((tag) => isText(tag, 2, 20));

function isListing(value: unknown): boolean {
  return (
    isObject(value) &&
    matches(value.slug, SLUG) &&
    isText(value.title, 3, 80) &&
    isDescription(value.description) &&
    isPositive(value.price) &&
    CURRENCIES.includes(value.currency) &&
    isRating(value.rating) &&
    typeof value.inStock === "boolean" &&
    areTags(value.tags)
  );
}

function validateListing(value: unknown): Issue[] {
  if (!isObject(value)) return [issue()];
  const issues: Issue[] = [];
  if (!matches(value.slug, SLUG)) issues.push(issue("slug"));
  if (!isText(value.title, 3, 80)) issues.push(issue("title"));
  if (!isDescription(value.description)) issues.push(issue("description"));
  if (!isPositive(value.price)) issues.push(issue("price"));
  if (!CURRENCIES.includes(value.currency)) issues.push(issue("currency"));
  if (!isRating(value.rating)) issues.push(issue("rating"));
  if (typeof value.inStock !== "boolean") issues.push(issue("inStock"));
  if (!areTags(value.tags)) issues.push(issue("tags"));
  return issues;
}

const isPath = (path: unknown) => typeof path === "string" && path.startsWith("/");
const isStatusCode = (status: unknown) => Number.isInteger(status) && isBetween(status, 100, 599);
const areTimings = (timings: unknown) =>
  Array.isArray(timings) && timings.every((time) => isBetween(time, 0, 60_000));

function isLogEntry(value: unknown): boolean {
  return (
    isObject(value) &&
    matches(value.at, DATE_TIME) &&
    matches(value.client, IPV4) &&
    isPath(value.path) &&
    isStatusCode(value.status) &&
    matches(value.trace, TRACE) &&
    areTimings(value.timings)
  );
}

function validateLogEntry(value: unknown): Issue[] {
  if (!isObject(value)) return [issue()];
  const issues: Issue[] = [];
  if (!matches(value.at, DATE_TIME)) issues.push(issue("at"));
  if (!matches(value.client, IPV4)) issues.push(issue("client"));
  if (!isPath(value.path)) issues.push(issue("path"));
  if (!isStatusCode(value.status)) issues.push(issue("status"));
  if (!matches(value.trace, TRACE)) issues.push(issue("trace"));
  if (!areTimings(value.timings)) issues.push(issue("timings"));
  return issues;
}

export const signUp = { is: isSignUp, validate: validateSignUp };
export const order = { is: isOrder, validate: validateOrder, parse: parseOrder };
export const listing = { is: isListing, validate: validateListing };
export const logEntry = { is: isLogEntry, validate: validateLogEntry };
