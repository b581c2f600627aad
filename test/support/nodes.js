// Vitest's global set-up: installs each Node before two test files can both try to.
import { nodeBinary } from "../../scripts/node-binary.js";

export default function installNodes() {
  for (const major of [20, 24]) nodeBinary(major);
}
