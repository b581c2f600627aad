export interface Issue {
  path: (string | number)[];
  message: string;
}

export type Data = Record<string, unknown>;

const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[1-8][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/i;
const EMAIL = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z0-9-]+(?:\.[a-z0-9-]+)+$/i;
const NOT_BLANK = /\S/;
const ZIP = /^\d{5}$/;

export const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

const isUuid = (id: unknown) => typeof id === "string" && UUID.test(id);
const isName = (name: unknown) => typeof name === "string" && name.length <= 50 && NOT_BLANK.test(name);
const isEmail = (email: unknown) => typeof email === "string" && email.length <= 254 && EMAIL.test(email);
const isAge = (age: unknown) => typeof age === "number" && Number.isInteger(age) && age >= 18 && age <= 120;
const isZip = (zip: unknown) => typeof zip === "string" && ZIP.test(zip);

export function isSignUp(value: unknown): boolean {
  return (
    isObject(value) &&
    isUuid(value.id) &&
    isName(value.name) &&
    isEmail(value.email) &&
    isAge(value.age) &&
    isZip(value.zip)
  );
}

export function validateSignUp(value: unknown): Issue[] {
  if (!isObject(value)) return [{ path: [], message: "value must be an object" }];
  const issues: Issue[] = [];
  if (!isUuid(value.id)) issues.push({ path: ["id"], message: "id must be a UUID" });
  if (!isName(value.name)) issues.push({ path: ["name"], message: "name must have 1 to 50 characters" });
  if (!isEmail(value.email)) issues.push({ path: ["email"], message: "email must be an email address" });
  if (!isAge(value.age)) issues.push({ path: ["age"], message: "age must be an integer from 18 to 120" });
  if (!isZip(value.zip)) issues.push({ path: ["zip"], message: "zip must be five digits" });
  return issues;
}
