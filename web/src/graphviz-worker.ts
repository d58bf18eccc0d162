// The worker that lays out pictures. It is fetched only when there is something to draw.
import { instance } from "@viz-js/viz";
import { serve } from "./remote";

const graphviz = instance();

serve(async (dot: string) => (await graphviz).renderString(dot, { format: "svg" }));
