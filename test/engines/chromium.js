import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Starts the Chromium that is on PATH. `chromium` is the caller's own copy of playwright-core's launcher. */
export function launchChromium(chromium) {
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((directory) => join(directory, name)))
    .find(existsSync);
  if (!executablePath)
    throw new Error("These tests need chromium on PATH. On Debian: apt-get install chromium");
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}
