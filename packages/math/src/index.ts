export { digitCount } from "./digit-count.js";
export { power } from "./power.js";
export { isprime, nextPrime } from "./prime.js";
export { sqrt } from "./sqrt.js";
