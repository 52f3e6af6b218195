/** Whether a text is one move of PMN. It needs no WebAssembly, and no waiting. */
export function isValid(text: string): boolean;
