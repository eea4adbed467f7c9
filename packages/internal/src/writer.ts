/**
 * Under this key an `FdWriter` keeps the `putstr` of its own class. That tells it from a subclass or
 * a stand-in, even when it comes from another copy of @ft/fd-put.
 */
export const OWN_PUTSTR: unique symbol = /* @__PURE__ */ Symbol.for("@ft/fd-put putstr");
