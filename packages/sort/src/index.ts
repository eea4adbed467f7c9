export { bubbleSort } from "./bubble-sort.js";
export { countingSort } from "./counting-sort.js";
export { heapSort } from "./heap-sort.js";
export { insertionSort } from "./insertion-sort.js";
export { mergeSort } from "./merge-sort.js";
export { quickSort } from "./quick-sort.js";
export { radixSort } from "./radix-sort.js";
export { minIndex, selectionSort } from "./selection-sort.js";
export { shellSort } from "./shell-sort.js";
