/**
 * Under this key an `FdWriter` keeps the puts of its own class. That shows which of them a subclass
 * or a stand-in has replaced, even when the writer comes from another copy of @ft/fd-put.
 */
export const OWN_PUTS: unique symbol = /* @__PURE__ */ Symbol.for("@ft/fd-put puts");
