import { countryPattern, currencyPattern, localePattern, timeZonePattern } from "../helpers/region.ts";
import { patterned, size } from "./format.ts";
import * as helpers from "./helpers.generated.ts";
import { TIME_ZONES } from "./registries/time-zones.ts";

const zoneLengths = TIME_ZONES.map((name) => name.length);

export const region = {
  CountryCode: patterned(helpers.countryPattern, countryPattern, size(2, 2)),
  CurrencyCode: patterned(helpers.currencyPattern, currencyPattern, size(3, 3)),
  Locale: patterned(helpers.localePattern, localePattern, size(2, 255)),
  TimeZone: patterned(
    helpers.timeZonePattern,
    timeZonePattern,
    size(Math.min(...zoneLengths), Math.max(...zoneLengths)),
  ),
};
