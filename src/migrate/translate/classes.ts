// A family of classes into their decorators.
import type * as t from "@babel/types";
import type { Family } from "../families.ts";
import { rulesOf, type Dto, type Field, type Rule } from "../model.ts";
import { textOf } from "../project/expressions.ts";
import { projectOf } from "../project/origins.ts";
import type { Classes } from "../read/classes.ts";
import { attempt, Refusal } from "../refusal.ts";
import type { Printer } from "../write/printer.ts";
import type { Constraint } from "./constraints.ts";
import { printCall, type Context } from "./context.ts";
import { translateField, type Meaning } from "./field.ts";
import { inheritedBy, joinRules, type Member, type Members } from "./inheritance.ts";
import type { Note } from "./notes.ts";
import { isSelected, settingsOf } from "./settings.ts";

export interface Translation {
  /** The class's own decorator. */
  mark: string;
  fields: FieldTranslation[];
  notes: Note[];
}

export interface FieldTranslation {
  field: Field;
  /** Each without its `@`, and with the decorator whose place it takes. */
  decorators: { text: string; place?: t.Decorator }[];
  notes: Note[];
}

export interface Means {
  classes: Classes;
  printerFor(dto: Dto): Printer;
  cautious: ReadonlySet<Field>;
}

/** Translates each member, or gives it the reason why that cannot be done. */
export function translateFamily(family: Family, means: Means): Map<Dto, Translation> {
  const translations = new Map<Dto, Translation>();
  const known = new Map<Dto, Members>();
  const membersOf = (dto: Dto): Members => {
    if (!known.has(dto)) {
      const result = attempt(() => translateClass(dto, family, inheritedBy(dto, membersOf), means));
      if (result instanceof Refusal) dto.reasons.push(result.message);
      else translations.set(dto, result.translation);
      known.set(dto, result instanceof Refusal ? new Map() : result.members);
    }
    return known.get(dto)!;
  };
  for (const dto of family.members) membersOf(dto);
  return translations;
}

function translateClass(
  dto: Dto,
  family: Family,
  members: Map<string, Member>,
  means: Means,
): { translation: Translation; members: Members } {
  const { routes } = family;
  const settings = settingsOf(routes);
  const out = means.printerFor(dto);
  const fields = dto.fields.map((field): FieldTranslation => {
    const context: Context = {
      field,
      type: projectOf(dto.scope).typeOf(field.node, dto.scope),
      settings,
      classes: means.classes,
      out,
      notes: new Set(),
      mayUseChanges: !hasOtherTransform(field, family) && !hasInitialValue(field, family),
      isCautious: means.cautious.has(field),
    };
    const inherited = members.get(field.name);
    const result = attempt(() => {
      const own = field.rules.filter((rule) => isSelected(rule, routes));
      if (own.length < field.rules.length) context.notes.add("droppedGroup");
      const rules: Rule[] = joinRules(inherited?.rules ?? [], own);
      const meaning = translateField(rules, inherited?.meaning.isTyped ?? true, context);
      members.set(field.name, { rules, meaning });
      return decoratorsOf(
        inherited?.meaning.isInput ? beyond(inherited.meaning, meaning, out) : meaning,
        context,
      );
    });
    if (result instanceof Refusal) throw new Refusal(`on ${field.name}, ${result.message}`);
    return { field, decorators: result, notes: [...context.notes] };
  });
  const options = settings.forbidsUnknown ? [`unknown: ${out.quote("reject")}`] : [];
  const mark = printCall({ name: "Validated", options }, out);
  const notes: Note[] = ["messages", "body"];
  if (!settings.whitelist) notes.push("unknownKeys");
  if (routes.some((route) => !route.some((pipe) => pipe.transforms))) notes.push("instance");
  return { translation: { mark, fields, notes }, members };
}

function hasOtherTransform({ name, rules }: Field, { members }: Family): boolean {
  const textsOf = (some: readonly Rule[]): string[] =>
    rulesOf(some, "transform").map(({ change }) => textOf(change.node, change.scope));
  const namesakes = members.flatMap(({ bases, fields }) =>
    bases.length > 0 ? fields.filter((one) => one.name === name) : [],
  );
  return namesakes.some((other) => textsOf(other.rules).some((text) => !textsOf(rules).includes(text)));
}

function hasInitialValue({ name }: Field, { members }: Family): boolean {
  return members.some(({ fields }) => fields.some((one) => one.name === name && one.node.value));
}

/** What a field that is declared again must add. In inlaid it cannot take anything away. */
function beyond(base: Meaning, meaning: Meaning, out: Printer): Meaning {
  const keyOf = ({ call }: Constraint): string => out.plain(printCall(call, out)).replace(/\s/g, "");
  const keys = (list: readonly Constraint[]): string[] => list.map(keyOf);
  const [theirs, ours] = [keys(base.constraints), keys(meaning.constraints)];
  const isLooser = meaning.presence.some((allows, index) => allows && !base.presence[index]);
  const isConditional = base.absence.some(
    (one) => one.call.name === "When" && !keys(meaning.absence).includes(keyOf(one)),
  );
  if (!meaning.isInput || isLooser || isConditional || theirs.some((key) => !ours.includes(key)))
    throw new Refusal(
      "it lifts a rule of its base, where inlaid can only add; take the field out with OmitType",
    );
  if (keys(base.transforms).some((key, index) => key !== keys(meaning.transforms)[index]))
    throw new Refusal("it converts its value in another way than its base");
  const isRepeat = (one: Constraint): boolean =>
    one.call.name !== "Transform" && keys(base.transforms).includes(keyOf(one));
  return {
    ...meaning,
    transforms: meaning.transforms.slice(base.transforms.length).filter((one) => !isRepeat(one)),
    constraints: meaning.constraints.filter((one) => !theirs.includes(keyOf(one))),
  };
}

function decoratorsOf(meaning: Meaning, { out, field }: Context): FieldTranslation["decorators"] {
  const others = rulesOf(field.rules, "other").map(({ source, decorator }) => ({
    text: out.print(source),
    place: decorator,
  }));
  if (!meaning.isInput) return [...others, { text: out.ours("NotInput") }];
  const placeOf = ({ rule }: Constraint): t.Decorator | undefined =>
    field.replaced.find((one) => one === rule?.decorator);
  // Transforms stay together, since their order counts.
  const first = meaning.transforms.map(placeOf).find(Boolean);
  return [
    ...others,
    ...(meaning.isTyped ? [] : [{ text: out.ours("Unchecked") }]),
    ...meaning.transforms.map(({ call }) => ({ text: printCall(call, out), place: first })),
    ...[...meaning.absence, ...meaning.constraints].map((one) => ({
      text: printCall(one.call, out),
      place: placeOf(one),
    })),
  ];
}
