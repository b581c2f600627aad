import { isValidationError } from "inlaid";
import { Account, Currency, Money, Order, type CustomerId, type OrderId } from "./domain/index.js";
import { restore, save } from "./orders.js";

const order = Order.place(
  crypto.randomUUID() as OrderId,
  crypto.randomUUID() as CustomerId,
  Money.of(85_000, Currency.EUR),
);
order.pay(Account.create("Tenant", "de89 3704 0044 0532 0130 00"));

const json = save(order);
const restored = restore(json);
console.log(`Restored: ${restored.total}, ${restored.status}`);

try {
  restore(json.replace("DE89", "DE98"));
} catch (error) {
  if (!isValidationError(error)) throw error;
  for (const { path, message } of error.issues) console.log(`Refused at ${path.join(".")}: ${message}`);
}
