import { readFileSync } from "node:fs";
import { stdout } from "node:process";
import { plannedLength } from "./plan.js";

stdout.write(`${await plannedLength(readFileSync("public/coquimbo.pack"))}\n`);
