packages:
  - packages/*
  - apps/*
  - scripts

# npm fetches every development dependency of the root when it installs from a git URL. So the root has only what its
# own build needs, and the other tools are listed in scripts/package.json. This makes them usable from the root.
publicHoistPattern:
  - "@arethetypeswrong/cli"
  - "@biomejs/biome"
  - "@changesets/cli"
  - "ajv"
  - "fast-check"
  - "ml-matrix"
  - "publint"
  - "turbo"
  - "vitest"
