// The runtime, for code that wants it as one object. esbuild builds such an object, with a getter for each name, beside
// the module that it stands for. Here, a render that compiles nothing does not pay for it.
export * from "../../runtime/runtime.js";
