// Every element of CMSIS-SVD 1.3.9. Those that are passed over are for other tools and for lawyers.
// Vendors also name several alternates of a register, give a field its <resetValue>,
// and put a <field> or <enumeratedValues> straight into a register.
import { XmlVocabulary } from "../xml/vocabulary.js";

const ARRAY = "dim dimIncrement dimIndex dimArrayIndex";
const DEFAULTS = "size access protection resetValue resetMask";
const BEHAVIOUR = "modifiedWriteValues writeConstraint readAction";

export const SVD = new XmlVocabulary({
  device: {
    read: `vendor name series version description cpu addressUnitBits ${DEFAULTS} peripherals*`,
    passed: "vendorID licenseText headerSystemFilename headerDefinitionsPrefix width vendorExtensions",
  },
  sauRegionsConfig: { read: "region*" },
  region: { read: "base* limit* access*" },
  peripherals: { read: "peripheral*" },
  peripheral: {
    read: `${ARRAY} name description alternatePeripheral groupName prependToName appendToName disableCondition
      baseAddress ${DEFAULTS} addressBlock* interrupt* registers* headerStructName`,
    passed: "dimName version",
  },
  addressBlock: { read: "offset size usage protection" },
  interrupt: { read: "name description value" },
  registers: { read: "cluster* register*" },
  cluster: {
    read: `${ARRAY} name description alternateCluster addressOffset ${DEFAULTS} cluster* register* headerStructName`,
    passed: "dimName",
  },
  register: {
    read: `${ARRAY} name displayName description alternateGroup alternateRegister* addressOffset ${DEFAULTS} dataType
      ${BEHAVIOUR} fields* field* enumeratedValues*`,
    passed: "dimName",
  },
  fields: { read: "field*" },
  field: {
    read: `${ARRAY} name description lsb msb bitOffset bitWidth bitRange access ${BEHAVIOUR} enumeratedValues*
      resetValue`,
    passed: "dimName",
  },
  writeConstraint: { read: "writeAsRead useEnumeratedValues range" },
  range: { read: "minimum maximum" },
  enumeratedValues: { read: "name headerEnumName usage enumeratedValue*" },
  dimArrayIndex: { read: "enumeratedValue*", passed: "headerEnumName" },
  enumeratedValue: { read: "name description value isDefault" },
});
