// peer.cjs recheck|scslre: reads a JSON object with a pattern and flags a line, and prints whether
// each is found slow, or null. The last line is the CPU seconds that the checks alone took.
const { readFileSync } = require("node:fs");

const SECONDS_FOR_EACH = 5;

const loaders = {
  recheck() {
    // Its other backends run in another process or thread, whose time would not be counted.
    process.env.RECHECK_SYNC_BACKEND = "pure";
    const { checkSync } = require("recheck");
    return (source, flags) => {
      const { status } = checkSync(source, flags, { timeout: 1000 * SECONDS_FOR_EACH });
      return status === "unknown" ? null : status === "vulnerable";
    };
  },
  scslre() {
    const { analyse } = require("scslre");
    return (source, flags) => analyse({ source, flags }).reports.length > 0;
  },
};

const isSlow = loaders[process.argv[2]]();
const rows = readFileSync(0, "utf8").trim().split("\n").map((line) => JSON.parse(line));
const before = process.cpuUsage();
for (const { pattern, flags } of rows) console.log(JSON.stringify(isSlow(pattern, flags)));
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
