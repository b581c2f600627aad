import { LANGUAGE_TAG } from "../checks/grammar/locale.ts";
import { anyOf, whole } from "../checks/grammar/source.ts";
import { COUNTRIES } from "../checks/registries/countries.ts";
import { CURRENCIES } from "../checks/registries/currencies.ts";
import { TIME_ZONES } from "../checks/registries/time-zones.ts";

// `Intl` is not asked: its answers differ between engines and their versions, and some have none.

export const countryPattern = whole(anyOf(COUNTRIES, /./));
export const currencyPattern = whole(anyOf(CURRENCIES, /./));
export const timeZonePattern = whole(anyOf(TIME_ZONES, /.*\//));
export const localePattern = LANGUAGE_TAG;
