import { byId } from "./dom.ts";

/** Shows a message above the panes, with a link to copy if there is one. */
export function showNotice(text: string, link?: string): void {
  const field = byId<HTMLInputElement>("link");
  byId("notice").hidden = false;
  byId("notice").classList.toggle("failure", link === undefined);
  byId("notice-text").textContent = text;
  field.hidden = link === undefined;
  field.value = link ?? "";
  if (link === undefined) return;
  field.focus();
  field.setSelectionRange(0, link.length, "backward");
  field.scrollLeft = 0;
}

export function hideNotice(): void {
  byId("notice").hidden = true;
}
