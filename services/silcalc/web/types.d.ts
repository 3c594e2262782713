// The workbench's types. "contract" is generated from openapi/v1.json when they are checked.

type Schemas = import("contract").components["schemas"];
type Paths = import("contract").paths;
type Route = { [P in keyof Paths]: P extends `/v1/${infer R}` ? R : never }[keyof Paths];
type JsonOf<Operation> = Operation extends {
  responses: { 200: { content: { "application/json": infer Result } } };
}
  ? Result
  : never;
type ResultOf<R extends Route> = JsonOf<Paths[`/v1/${R}`]["post"] | Paths[`/v1/${R}`]["get"]>;

type Fault = Schemas["Fault"];
type Item = Schemas["Item"];
type MachineItem = Schemas["MachineItem"];
type SifResult = Schemas["SifResult"];
type Verdict = "missed" | "unsure" | "refused" | "no_target" | "met";

/** A request while it is entered: any field may be missing. */
type Draft<T> = T extends (infer Member)[]
  ? Draft<Member>[]
  : T extends object
    ? { [Field in keyof T]?: Draft<T[Field]> }
    : T;
type Sif = Draft<Schemas["Sif"]>;
type Group = Draft<Schemas["Group"]>;
type Channel = Draft<Schemas["Channel"]>;
type Device = Draft<Schemas["Element"] & Schemas["CertifiedPart"]>;
/** Any object of a request, for the code that follows the contract at run time. */
type Data = Record<string, any>;

/** A function with the id that it keeps through changes. */
type Entry<T = Sif> = { id: number; data: T };
/** A project. No part of it is ever changed in place. */
type Plant = {
  head: Draft<Pick<Schemas["Project"], "title" | "source">>;
  sifs: Entry[];
  machinery: Entry<Data>[];
};
/** A spreadsheet, with how it is read; or a maker's library. */
type SheetFile = {
  id: number;
  kind: "register" | "records" | "library";
  name: string;
  body: Blob;
  mapping: Data;
  isConfirmed: boolean;
};

type VNode = { tag: string; attributes: Data; children: (VNode | string)[] };
type View = VNode | string | number | false | null | undefined | View[];

/** What a form edits. `change` takes the data as it is when the change is made. */
type Editor = {
  scope: string;
  data: Data;
  /** The same as it was opened, where changes are marked. */
  opened?: Data;
  faults: Fault[];
  change: (edit: (data: Data) => Data | Promise<Data>, isStructural?: boolean) => void;
};

/** One field, as the contract describes it. */
type Field = {
  id: string;
  name: string;
  label: string;
  help: string;
  isRequired: boolean;
  isList: boolean;
  /** The schema of the object that it holds. */
  holds?: string;
  choices?: [value: string | number | boolean, label: string][];
  isNumber: boolean;
  isText: boolean;
  /** The unit that people give it in, and that of the contract. */
  unit: { name: string; size: number };
  baseUnit: string;
  byDefault?: number;
  defaultChoice?: string;
  maxLength?: number;
  /** The length of a list that must have one length. */
  length?: number;
};
