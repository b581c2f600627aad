import { isValidationError } from "inlaid";
import { Account } from "./account.js";
import { Money } from "./money.js";
import { Transfer } from "./transfer.js";

const tenant = new Account("Tenant", "de89 3704 0044 0532 0130 00");
const landlord = new Account("Landlord", "GB82 WEST 1234 5698 7654 32");

const rent = new Transfer(tenant, landlord, new Money(85_000, "EUR"), "Rent for May");
console.log(`Accepted: ${rent.amount} from ${rent.from.iban}`);

try {
  new Account("Landlord", "GB82 WEST 1234 5698 7654 23");
} catch (error) {
  if (!isValidationError(error)) throw error;
  console.log(`Refused: ${error.message}`);
}
