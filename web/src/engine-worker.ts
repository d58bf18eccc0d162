// The worker that runs the engine and the checker.
import { serve } from "./remote";
import { runProgram } from "./wasi";

serve(runProgram);
