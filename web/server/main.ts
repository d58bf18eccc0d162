// `web/run serve`. If PORT is not set and the usual port is taken, any free one will do.
import { serveFolder } from "./serve";

const [, , folder = "."] = process.argv;
const { PORT } = process.env;

(PORT
  ? serveFolder(folder, Number(PORT))
  : serveFolder(folder, 8000).catch(() => serveFolder(folder, 0))
).then(
  ([, address]) => console.log(`The playground is at ${address} (Ctrl-C stops it)`),
  (error: unknown) => {
    console.error(`web: cannot serve: ${String(error)}`);
    process.exitCode = 2;
  },
);
