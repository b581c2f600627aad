import { check, Each, Email, Is, is, isValidationError, jsonSchema, Min, NotBlank, OneOf, Optional } from "inlaid";
import { parse, rules, safeParse, Size, Valid, validate, type Issue, type Rules } from "inlaid";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...mismatch: Same<A, B> extends true ? [] : [never]): void };
declare const data: unknown;

class Money {
  private constructor(readonly cents: number) {}
  add(): Money { return this; }
}
class Order {
  id = "";
  note?: string;
  extra: any;
  placed = new Date();
  prices: Money[] = [];
  parent?: Order;
  cancel() {}
}
class Plain { name = ""; tags = new Set<string>(); }

typeOf(parse(Money, data)).is<Money>();
typeOf(parse(Order, data, { groups: ["a"], locale: "de" })).is<Order>();
typeOf(validate(Money, data)).is<Issue[]>();
check(Money, data, { locale: undefined });
jsonSchema(Money).properties?.cents;
export const body = <T>(type: new (...args: any[]) => T): T => parse(type, data);
parse({}, data); // error
parse(Order, data, { group: ["a"] }); // error

const result = safeParse(Money, data);
if (result.success) typeOf(result.data).is<Money>();
else typeOf(result.issues).is<Issue[]>();

if (isValidationError(data)) typeOf(data.issues[0]!.path).is<(string | number)[]>();

if (is(Order, data)) {
  typeOf(data.id).is<string>();
  typeOf(data.note).is<string | undefined>();
  typeOf(data.placed).is<Date>();
  typeOf(data.parent!.prices[0]!.cents).is<number>();
  data.extra;
  data.cancel(); // error
  data.prices[0]!.add(); // error
}
if (is(Plain, data)) data satisfies Plain;

export function stillTyped(order: Order, maybe: Plain | undefined) {
  if (is(Order, order)) order.cancel();
  else order.cancel();
  return is(Plain, maybe) ? maybe.name : maybe?.name;
}

interface Item {
  id: number;
  name?: string | null;
  code: string | number;
  state: "open" | "closed";
  active: boolean;
  tags: readonly (string | null)[];
  extra: unknown;
  parent?: Item;
  children: Item[];
}

const ItemRules = rules<Item>({
  id: [Min(1), Is((id, item) => id > item.tags.length), Is((id: number) => id > 0)],
  name: [NotBlank, Size({ max: 3 }), Is((name) => name.length > 0)],
  code: [Min(0)],
  state: [OneOf(["open"]), Is((state) => state.length > 0)],
  active: [Is((active) => active)],
  tags: [Each(NotBlank, Is((tag) => tag.length > 0)), Is((tags) => tags.length > 0)],
  extra: [Email],
  parent: [Optional, Valid(() => ItemRules)],
  children: [Each(Valid(() => ItemRules))],
});
typeOf(ItemRules).is<Rules<Item>>();
validate(ItemRules, data);
check(ItemRules, data);
if (is(ItemRules, data)) data satisfies Item;
validate(rules({ id: [Min(1), Is((id) => id > 0)], name: [Email] }), data);

parse(ItemRules, data); // error
rules<Item>({ idd: [Min(1)] }); // error
rules<Item>({ id: [Email] }); // error
rules<Item>({ id: Min(1) }); // error
rules<Item>({ id: [Min] }); // error
rules<Item>({ tags: [Each(Min(0))] }); // error
rules<Item>({ id: [Is((id) => id.length > 0)] }); // error
rules<Item>({ id: [Is((id, item) => id > item.missing)] }); // error
rules<Item>({ id: [Is((id: string) => id !== "")] }); // error
