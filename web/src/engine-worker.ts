// The worker that runs the engine and the checker.
import { askLibrary, type Question } from "./library";
import { serve } from "./remote";

serve((request: [WebAssembly.Module, Question]) => askLibrary(...request));
