import path from "node:path";
import { writeWhole } from "../src/files/write-file.js";
import { referencePage } from "./reference.js";

writeWhole(path.join(import.meta.dirname, "../docs/builtins.md"), referencePage());
