import scribblec from "scribblec/plugin";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [scribblec.vite({ undefined: "strict", autoescape: true, trimBlocks: true })],
});
