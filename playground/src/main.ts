import { languages } from "../../src/messages/languages.ts";
import { EXAMPLES } from "./examples.ts";
import { LinkError, readLink, writeLink } from "./link.ts";
import { byId, element } from "./page/dom.ts";
import { hideNotice, showNotice } from "./page/notice.ts";
import { offerThemes } from "./page/theme.ts";
import { Workbench, type Draft } from "./workbench.ts";

const locale = byId<HTMLSelectElement>("locale");
const workbench = new Workbench(() => locale.value);

function addTab(title: string, draft: Draft): HTMLButtonElement {
  const tab = element("button", { type: "button", ariaPressed: "false" }, title);
  tab.addEventListener("click", () => {
    for (const other of byId("examples").children) other.ariaPressed = String(other === tab);
    hideNotice();
    workbench.open(draft);
  });
  byId("examples").append(tab);
  return tab;
}

const [firstTab] = EXAMPLES.map(({ title, source, types = "", data = "" }) =>
  addTab(title, { source, types, data, target: "", mayRun: true }),
);
let linkTab: HTMLButtonElement | undefined;

async function openLink(): Promise<void> {
  const { hash } = location;
  if (!hash) return firstTab!.click();
  try {
    const { locale: wanted, ...shared } = await readLink(hash);
    if (hash !== location.hash) return;
    locale.value = Object.hasOwn(languages, wanted) ? wanted : "en";
    linkTab?.remove();
    linkTab = addTab("Shared link", { ...shared, mayRun: false });
    byId("examples").prepend(linkTab);
    linkTab.click();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (!byId("examples").querySelector('[aria-pressed="true"]')) firstTab!.click();
    showNotice(error.message);
  }
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, "", await writeLink({ ...workbench.draft, locale: locale.value }));
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return showNotice(error.message);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    showNotice("Link copied.", location.href);
  } catch {
    showNotice("Copy this link.", location.href);
  }
}

for (const tag of Object.keys(languages)) {
  const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  locale.append(element("option", { value: tag, lang: tag }, name));
}
locale.addEventListener("change", () => void workbench.refresh());
offerThemes(byId("theme"));
byId("share").addEventListener("click", share);
byId("run").addEventListener("click", () => workbench.run());
// These two buttons vanish when pressed, so they pass the focus on.
byId("allow").addEventListener("click", () => {
  workbench.run();
  byId("run").focus();
});
byId("dismiss").addEventListener("click", () => {
  hideNotice();
  byId("share").focus();
});
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    workbench.run();
  },
  { capture: true },
);
addEventListener("hashchange", openLink);
void openLink();
