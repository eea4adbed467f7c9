export { lstaddBack, lstaddFront, lstfrom, lstnew } from "./build.js";
export { lstclear, lstdelone } from "./delete.js";
export { lstmap } from "./lstmap.js";
export type { List, ListNode } from "./node.js";
export { lstiter, lstlast, lstsize, lstvalues } from "./read.js";
