import { CountryCode, CurrencyCode, DateRange } from "inlaid";
import { HexColor, TimeZone, Validated } from "inlaid";

// "Messages in", above, has these in other languages.
@Validated
export class Shop {
  @CountryCode country!: string;
  @CurrencyCode currency!: string;
  @TimeZone timeZone!: string;
  @HexColor colour!: string;

  // From 18 to 120 years ago, by the clock at each check.
  @DateRange({ min: "-P120Y", max: "-P18Y" }) ownerBorn!: Date;
}
