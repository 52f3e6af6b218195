// The page's side of worker.js, which answers requests in order.

/** @import { Service } from "./worker.js" */

import SOURCE from "./worker-source.js";

const worker = new Worker(URL.createObjectURL(new Blob([SOURCE], { type: "text/javascript" })));

/** @type {{ resolve: (value: any) => void, reject: (error: Error) => void }[]} */
const waiting = [];

worker.addEventListener("message", ({ data: { value, error } }) => {
  const caller = waiting.shift();
  if (error) caller?.reject(new Error(error));
  else caller?.resolve(value);
});

/**
 * @template {keyof Service} Name
 * @param {Name} name
 * @param {Parameters<Service[Name]>} request
 * @returns {Promise<ReturnType<Service[Name]>>}
 */
export function ask(name, ...request) {
  worker.postMessage([name, ...request]);
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}
