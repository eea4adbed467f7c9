packages:
  - packages/*
  - tooling/*

# esbuild works from its platform package, without its install script.
allowBuilds:
  esbuild: false
