// The floor under every job: Node starts, and exits.
export {};
