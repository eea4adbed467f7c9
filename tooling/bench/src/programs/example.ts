// Usage: example NAME [ARGUMENT...] FILE. Runs one of the example programs as NAME FILE [ARGUMENT...].
const [name, ...args]: string[] = process.argv.splice(2);
process.argv.push(...args.splice(-1), ...args);
await import(`@ft/examples/dist/${name}.js`);
