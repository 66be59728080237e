// Usage: node wasm.mjs MODULE WALKS
import { readFileSync } from "node:fs";

const [file, walks] = process.argv.slice(2);
const complain = (start, length) => console.error(Buffer.from(exports.memory.buffer, start, length).toString());
const { exports } = (await WebAssembly.instantiate(readFileSync(file), { host: { complain } })).instance;
exports.main();
for (let seed = 0; seed < Number(walks); seed++) {
  console.log(`seed ${seed}`);
  exports.walk(seed);
}
