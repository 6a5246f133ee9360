// Small designs, written out.

export const svd = (registers, more = "") =>
  `<device><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress>${more}<registers>\n${registers}</registers></peripheral></peripherals></device>`;
export const register = (name, inner = "", attributes = "") =>
  `<register${attributes}><name>${name}</name><addressOffset>0</addressOffset>${inner}</register>\n`;
export const component = (block) =>
  `<component><name>c</name><memoryMaps><memoryMap><addressBlock><name>b</name><range>4K</range>${block}</addressBlock></memoryMap></memoryMaps></component>`;
