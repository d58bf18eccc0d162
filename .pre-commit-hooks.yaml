# Hooks for pre-commit.com, which run the reprove that is installed. A project names its own files
# with `files`, and its own `args` must end in -f. See docs/lint.md.
- id: reprove-lint
  name: reprove lint
  description: Find patterns that are slow, or have parts that can never match.
  entry: reprove lint
  args: [-f]
  language: system
  files: \.(patterns|rules|l)$
  require_serial: true
- id: reprove-audit
  name: reprove audit
  description: Find the rules of an ordered list that can never win.
  entry: reprove audit --problems
  args: [-f]
  language: system
  files: \.(rules|l)$
  require_serial: true
