import { en, type Templates } from "./en.ts";

export const languages: Readonly<Record<string, Templates>> = { en };
