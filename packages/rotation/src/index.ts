export { type Checkpoint, parseCheckpoint } from "./checkpoint.js";
export type { Consumer, Generation } from "./consumer.js";
export { BY_POSITION } from "./files/content.js";
export { type Layout, layoutOf } from "./files/layout.js";
export { SAMPLE_SIZE } from "./fingerprint.js";
export { Follower, type FollowSettings } from "./follower.js";
export type { Gap } from "./gap.js";
export type { OffsetIn } from "./start.js";
