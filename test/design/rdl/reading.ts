import { readDesign } from "../../../src/documents.js";
import { folder } from "../../support.js";

export const REG = "reg word { field {} f[32]; };\n";

/** The design in `top.rdl`, or the error. Messages lose the folder's name. */
export async function readRdl(text, files = {}, options = {}) {
  const here = folder({ "top.rdl": text, ...files });
  const local = (message) => message.replaceAll(`${here.root}/`, "");
  const warnings = [];
  const libraries = options.libraries?.map(here.at);
  try {
    const warn = (message) => warnings.push(local(message));
    return { design: await readDesign(here.at("top.rdl"), warn, { ...options, libraries }), warnings };
  } catch (error) {
    return { error: local(error.message), warnings };
  }
}

async function regionsOf(...given) {
  const { design, error } = await readRdl(...given);
  if (error) throw new Error(error);
  return design.components.flatMap(({ memoryRegions }) => memoryRegions);
}

/** `name@address` for each register, in hex. */
export async function addressesOf(...given) {
  const each = (await regionsOf(...given)).flatMap(({ baseAddress, registerMap }) =>
    registerMap.groups.map(({ name, addressOffset }) => `${name}@${(baseAddress + addressOffset).toString(16)}`),
  );
  return each.join(" ");
}

export async function fieldsOf(...given) {
  const fields = (await regionsOf(...given)).flatMap(({ registerMap }) => registerMap.registerFields);
  return fields.map(({ bitRange, description }) => ({ ...description, bits: `${bitRange.base}+${bitRange.size}` }));
}
