// `scribblec/types`: what the declarations of imported templates are made of.
export type {
  Absent,
  BusInterface,
  Collection,
  Device,
  Element,
  Field,
  Given,
  Having,
  Int,
  Interrupt,
  MemoryRegion,
  Port,
  Register,
  RegisterMap,
  Simple,
} from "../../runtime/runtime.js";
