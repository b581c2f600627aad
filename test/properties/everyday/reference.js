// What such a class should do, written plainly and with nothing from src.
import { defaultOf } from "./classes.js";

const PASSES = {
  NotBlank: (text) => text.trim() !== "",
  MaxLength: (text) => text.length <= 2,
  StartsWith: (text) => text.startsWith("a"),
  Is: (text) => text !== "a",
};
const CHANGES = { Trim: (text) => text.trim(), ToLowerCase: (text) => text.toLowerCase() };

function changed({ changes, isList }, value) {
  const change = (text) =>
    typeof text === "string" ? changes.reduce((all, name) => CHANGES[name](all), text) : text;
  if (isList) return Array.isArray(value) ? value.map(change) : value;
  return change(value);
}

function judgeField({ name, isList, presence, rules, guarded }, value, on) {
  if (value === undefined && presence === "default") return [];
  if (value === undefined && presence === "optional")
    return on && guarded === "NotNull" ? [`${name} NotNull`] : [];
  if (value === undefined || value === null) return [`${name} NotNull`];
  if (isList ? !Array.isArray(value) : typeof value !== "string") return [`${name} Type`];
  const broken = (text, path) => rules.filter((rule) => !PASSES[rule](text)).map((rule) => `${path} ${rule}`);
  return [
    ...(isList ? value.flatMap((text, index) => broken(text, `${name}.${index}`)) : broken(value, name)),
    ...(on && guarded === "MinLength" && value.length < 2 ? [`${name} MinLength`] : []),
  ];
}

const inputsOf = ({ fields }) => fields.filter(({ isClosed }) => !isClosed);

/** `validate` judges the data as it is. */
export const judgeData = (model, data) =>
  inputsOf(model).flatMap((field) => judgeField(field, data[field.name], data.on));

/** The issues of `safeParse`, and what the instance holds if there are none. */
export function judgeParse(model, data) {
  const issues = [];
  const held = { on: data.on };
  for (const field of model.fields) {
    let value = field.isClosed ? undefined : data[field.name];
    if (field.isTransformed && value !== undefined && value !== null) {
      if (typeof value !== "string") {
        issues.push(`${field.name} Transform`);
        continue;
      }
      value = field.isList ? value.split(",") : value.replace("-", "");
    }
    value = changed(field, value);
    issues.push(...judgeField(field, value, data.on));
    if (value === undefined && field.presence === "default") value = defaultOf(field);
    if (value !== undefined) held[field.name] = value;
  }
  return { issues, held };
}

/** A constructor changes text, but runs no `Transform`. It need not look at a field without constraints. */
export function judgeConstruction(model, data) {
  const judge = (field) => judgeField(field, changed(field, data[field.name]), data.on);
  const constrained = inputsOf(model).filter(({ rules, guarded }) => rules.length > 0 || guarded);
  return { faults: inputsOf(model).flatMap(judge), mayPass: constrained.flatMap(judge).length === 0 };
}

/** How the message of an issue starts. */
export function startOf({ fields }, { path: [name], constraint }) {
  return constraint === "Is" ? "Not that one" : (fields.find((field) => field.name === name).label ?? name);
}
