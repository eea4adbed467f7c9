/** Whether the cases that take seconds or gigabytes run, as they do in .ci/run. */
export const isLarge: boolean = Boolean(process.env.FT_LARGE);
