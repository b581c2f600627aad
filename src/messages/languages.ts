import { de } from "./de.ts";
import { en, type Templates } from "./en.ts";
import { es } from "./es.ts";
import { fr } from "./fr.ts";
import { ja } from "./ja.ts";
import { pt } from "./pt.ts";
import { zh } from "./zh.ts";

export const languages: Readonly<Record<string, Templates>> = { en, de, es, fr, ja, pt, zh };
