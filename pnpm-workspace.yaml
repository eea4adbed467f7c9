packages:
  - packages/*
  - tooling/*
