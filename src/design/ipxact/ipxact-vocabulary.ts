// The elements of an IP-XACT component of 2009, 2014 or 2022, as far down as we read. Those that are passed over are
// for generators, simulators and test benches.
import { XmlVocabulary } from "../xml/vocabulary.js";

const NAMED = "name displayName shortDescription description isPresent vendorExtensions*";
const ARRAY = "dim* array";
const ACCESS = "volatile access accessPolicies";
const TOOLS = "accessHandles typeIdentifier parameters";
const BEHAVIOUR = "access modifiedWriteValue writeValueConstraint readAction reserved";

export const IPXACT = new XmlVocabulary({
  component: {
    read: `vendor version ${NAMED} busInterfaces addressSpaces memoryMaps model parameters remapStates modes`,
    passed: `library channels componentGenerators choices fileSets whiteboxElements clearboxElements cpus otherClockDrivers
      resetTypes assertions typeDefinitions powerDomains`,
    warned: "indirectInterfaces",
  },
  memoryMaps: { read: "memoryMap*" },
  "memoryMap localMemoryMap memoryRemap": {
    read: `${NAMED} addressBlock* bank* subspaceMap* memoryRemap* modeRef* addressUnitBits memoryMapDefinitionRef
      remapDefinitionRef`,
    passed: "shared",
  },
  addressSpaces: { read: "addressSpace*" },
  addressSpace: {
    read: `${NAMED} range segments addressUnitBits localMemoryMap`,
    passed: "width executableImage parameters",
  },
  bank: {
    read: `${NAMED} baseAddress addressBlock* bank* subspaceMap* usage ${ACCESS} bankDefinitionRef`,
    passed: TOOLS,
  },
  addressBlock: {
    read: `${NAMED} array baseAddress range width usage ${ACCESS} register* registerFile* addressBlockDefinitionRef`,
    passed: TOOLS,
  },
  registerFile: {
    read: `${NAMED} ${ARRAY} addressOffset range accessPolicies register* registerFile* registerFileDefinitionRef`,
    passed: TOOLS,
  },
  register: {
    read: `${NAMED} ${ARRAY} addressOffset size ${ACCESS} reset field* alternateRegisters registerDefinitionRef`,
    passed: TOOLS,
  },
  alternateRegisters: { read: "alternateRegister*" },
  alternateRegister: { read: `${NAMED} alternateGroups modeRef* ${ACCESS} reset field*`, passed: TOOLS },
  array: { read: "dim* stride bitStride" },
  field: {
    read: `${NAMED} array bitOffset bitWidth resets volatile ${BEHAVIOUR} fieldAccessPolicies enumeratedValues values*
      aliasOf fieldDefinitionRef`,
    passed: `${TOOLS} testable`,
  },
  accessPolicies: { read: "accessPolicy*" },
  accessPolicy: { read: "modeRef* access", passed: "vendorExtensions" },
  fieldAccessPolicies: { read: "fieldAccessPolicy*" },
  fieldAccessPolicy: {
    read: `modeRef* ${BEHAVIOUR} readResponse fieldAccessPolicyDefinitionRef`,
    passed: "testable vendorExtensions",
    warned: "broadcasts accessRestrictions",
  },
  writeValueConstraint: { read: "writeAsRead useEnumeratedValues minimum maximum" },
  resets: { read: "reset*" },
  reset: { read: "value mask" },
  enumeratedValues: { read: "enumeratedValue* enumerationDefinitionRef" },
  "enumeratedValue values": { read: `${NAMED} value` },
  busInterfaces: { read: "busInterface*" },
  busInterface: {
    read: `${NAMED} busType abstractionTypes portMaps master slave initiator target system mirroredMaster mirroredSlave
      mirroredInitiator mirroredTarget mirroredSystem monitor`,
    passed: "abstractionType connectionRequired bitsInLau bitSteering endianness parameters",
  },
  model: { read: "views instantiations ports modelParameters" },
  ports: { read: "port*" },
  port: { read: `${NAMED} wire transactional structured arrays`, passed: "access fieldMaps parameters" },
});
