// As Next.js's Edge runtime and older browsers are.
process.getBuiltinModule = () => {
  throw new Error("not supported here");
};
delete String.prototype.isWellFormed;
delete String.prototype.toWellFormed;
const RealSymbol = Symbol;
globalThis.Symbol = new Proxy((description) => RealSymbol(description), {
  get: (_, name) => (/dispose/i.test(name) ? undefined : RealSymbol[name]),
});

const { anywhere } = await import("./anywhere.js");
const { readLinesAsync } = await import("@ft/gnl/web");
console.log(
  JSON.stringify({ ...(await anywhere()), strayMethod: "undefined" in readLinesAsync([]) }),
);
