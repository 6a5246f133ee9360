// SystemRDL's statements.

import { EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { ExpressionGrammar, wordOf } from "./expression-grammar.js";
import type { Preprocessed, RefuseAt } from "./origins-of-text.js";
import type {
  Assigned,
  Assignment,
  Bracket,
  ComponentKind,
  Definition,
  EnumEntry,
  InstanceSyntax,
  Instances,
  RdlExpression,
  RdlParameter,
  RdlStatement,
  RdlWord,
  TypeName,
} from "./rdl-syntax.js";
import * as T from "./rdl-tokens.js";
import { TokenStream } from "./token-stream.js";

const NONE: readonly never[] = [];
const MODIFIERS = /^(?:posedge|negedge|bothedge|level|nonsticky)$/;

const found = ({ tokenType, image }: IToken): string =>
  tokenType === EOF ? "the file ends" : `found "${image.slice(0, 40)}"`;

const placed = (instances: Instances, placing: IToken | undefined): Instances =>
  placing?.image === "external" ? { ...instances, isExternal: true } : instances;

/** An array that has been pushed to has room for seventeen. That was a quarter of a large file's tree. */
const tight = <T>(items: readonly T[]): T[] => items.slice();

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual }) => `expected ${tokenLabel(expected)}, but ${found(actual)}`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) =>
    `expected a definition or a property, but ${found(firstRedundant)}`,
  buildNoViableAltMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription ?? "something else"}, but ${found(actual[0])}`,
  buildEarlyExitMessage: ({ actual, customUserDescription }) =>
    `expected ${customUserDescription ?? "a name"}, but ${found(actual[0])}`,
};

export class RdlGrammar extends ExpressionGrammar {
  /** Looking for ambiguity takes time, so only a test asks for it. */
  constructor(validates = false) {
    super({ maxLookahead: 1, skipValidations: !validates, errorMessageProvider: MESSAGES });
    this.performSelfAnalysis();
  }

  readonly statements: () => RdlStatement[] = this.RULE("statements", () => {
    const all: RdlStatement[] = [];
    this.MANY(() => {
      const statement = this.OPTION(() => this.SUBRULE(this.statement));
      if (statement) all.push(statement);
      this.CONSUME(T.Semicolon);
    });
    return tight(all);
  });

  readonly lone: () => RdlExpression = this.RULE("lone", () => this.SUBRULE(this.expression));

  /** Those that start with a name are told apart by the token after it. */
  readonly #statements = [
    {
      GATE: (): boolean => this.#isNext(T.Equals, T.Semicolon),
      ALT: (): RdlStatement => this.SUBRULE(this.assignment),
    },
    {
      GATE: (): boolean => this.#isNext(T.Dot, T.Arrow, T.OpenBracket),
      ALT: (): RdlStatement => this.SUBRULE(this.dynamic),
    },
    { GATE: (): boolean => MODIFIERS.test(this.LA(1).image), ALT: (): RdlStatement => this.SUBRULE(this.modified) },
    { ALT: (): RdlStatement => this.SUBRULE(this.component) },
    { ALT: (): RdlStatement => this.SUBRULE(this.usual) },
    { ALT: (): RdlStatement => this.SUBRULE(this.enumeration) },
    { ALT: (): RdlStatement => this.SUBRULE(this.structure) },
    { ALT: (): RdlStatement => this.SUBRULE(this.property) },
    { ALT: (): RdlStatement => this.SUBRULE(this.constraint) },
  ];

  #isNext(...kinds: unknown[]): boolean {
    return kinds.includes(this.LA(2).tokenType);
  }

  private readonly statement: () => RdlStatement = this.RULE("statement", () => this.OR(this.#statements));

  private readonly value: () => RdlExpression = this.RULE("value", (): RdlExpression => {
    this.CONSUME(T.Equals);
    return this.SUBRULE(this.expression);
  });

  private readonly assignment: () => Assignment = this.RULE("assignment", (): Assignment => {
    const name = wordOf(this.CONSUME(T.Name));
    const value = this.OPTION(() => this.SUBRULE(this.value));
    return { kind: "assignment", at: name.at, name, value, isDefault: false };
  });

  private readonly modified: () => Assignment = this.RULE("modified", (): Assignment => {
    const modifier = wordOf(this.CONSUME(T.Name));
    const name = wordOf(this.CONSUME2(T.Name));
    return { kind: "assignment", at: modifier.at, name, modifier, isDefault: false };
  });

  private readonly usual: () => RdlStatement = this.RULE("usual", (): RdlStatement => {
    this.CONSUME(T.Default);
    const statement = this.OR({
      DEF: [
        { GATE: () => MODIFIERS.test(this.LA(1).image), ALT: () => this.SUBRULE(this.modified) },
        { ALT: () => this.SUBRULE(this.assignment) },
      ],
      ERR_MSG: "a property",
    });
    return { ...statement, isDefault: true };
  });

  private readonly dynamic: () => RdlStatement = this.RULE("dynamic", (): RdlStatement => {
    const steps = this.SUBRULE(this.steps);
    this.CONSUME(T.Arrow);
    const name = wordOf(this.CONSUME(T.Name));
    const value = this.OPTION(() => this.SUBRULE(this.value));
    return { kind: "dynamic", at: name.at, steps, name, value };
  });

  private readonly component: () => RdlStatement = this.RULE("component", (): RdlStatement => {
    const placing = this.OPTION(() => this.CONSUME(T.Placing));
    return this.OR({
      DEF: [
        { ALT: () => this.SUBRULE(this.defining, { ARGS: [placing] }) },
        { ALT: () => this.SUBRULE(this.instantiation, { ARGS: [placing] }) },
      ],
      ERR_MSG: "a component",
    });
  });

  private readonly defining: (before?: IToken) => RdlStatement = this.RULE("defining", (before): RdlStatement => {
    const definition = this.SUBRULE(this.definition);
    const placing = this.OPTION(() => this.CONSUME(T.Placing)) ?? before;
    const instances = this.OPTION2(() => this.SUBRULE(this.instances));
    return { kind: "definition", at: definition.at, definition, instances: instances && placed(instances, placing) };
  });

  private readonly instantiation: (placing?: IToken) => RdlStatement = this.RULE(
    "instantiation",
    (placing): RdlStatement => {
      const aliasOf = this.OPTION(() => {
        this.CONSUME(T.Alias);
        return wordOf(this.CONSUME(T.Name));
      });
      const type = wordOf(this.CONSUME2(T.Name));
      const instances = placed(this.SUBRULE(this.instances), placing);
      return { kind: "instantiation", at: type.at, type, instances, aliasOf };
    },
  );

  private readonly definition: () => Definition = this.RULE("definition", () => {
    const { image, startOffset } = this.CONSUME(T.ComponentKind);
    const name = this.OPTION(() => wordOf(this.CONSUME(T.Name)));
    const parameters = this.OPTION2(() => this.SUBRULE(this.parameters)) ?? NONE;
    this.CONSUME(T.OpenBrace);
    const body = this.SUBRULE(this.statements);
    const end = this.CONSUME(T.CloseBrace).startOffset;
    return { kind: image as ComponentKind, at: startOffset, end, name, parameters, body };
  });

  private readonly typeWord: () => RdlWord = this.RULE("typeWord", () => {
    const token = this.OR({
      DEF: [{ ALT: () => this.CONSUME(T.Name) }, { ALT: () => this.CONSUME(T.ComponentKind) }],
      ERR_MSG: "a type",
    });
    this.OPTION(() => this.CONSUME(T.Unsigned));
    return wordOf(token);
  });

  private readonly arrayMark: () => boolean = this.RULE("arrayMark", () => {
    const isArray = this.OPTION(() => {
      this.CONSUME(T.OpenBracket);
      this.CONSUME(T.CloseBracket);
      return true;
    });
    return isArray ?? false;
  });

  private readonly parameter: () => RdlParameter = this.RULE("parameter", () => {
    const typeName = this.SUBRULE(this.typeWord);
    const name = wordOf(this.CONSUME(T.Name));
    const isArray = this.SUBRULE(this.arrayMark);
    const usual = this.OPTION(() => this.SUBRULE(this.value));
    return { type: { name: typeName, isArray }, name, usual };
  });

  private readonly parameters: () => RdlParameter[] = this.RULE("parameters", () => {
    const all: RdlParameter[] = [];
    this.CONSUME(T.Hash);
    this.CONSUME(T.OpenParen);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => all.push(this.SUBRULE(this.parameter)) });
    this.CONSUME(T.CloseParen);
    return all;
  });

  private readonly arguments: () => Assigned[] = this.RULE("arguments", () => {
    const all: Assigned[] = [];
    this.CONSUME(T.Hash);
    this.CONSUME(T.OpenParen);
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        this.CONSUME(T.Dot);
        const name = wordOf(this.CONSUME(T.Name));
        this.CONSUME2(T.OpenParen);
        all.push({ name, value: this.SUBRULE(this.expression) });
        this.CONSUME2(T.CloseParen);
      },
    });
    this.CONSUME(T.CloseParen);
    return all;
  });

  private readonly instances: () => Instances = this.RULE("instances", () => {
    const given = this.OPTION(() => this.SUBRULE(this.arguments)) ?? NONE;
    const list: InstanceSyntax[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => list.push(this.SUBRULE(this.instance)),
      ERR_MSG: "an instance's name",
    });
    return { arguments: given, list: tight(list) };
  });

  private readonly bracket: () => Bracket = this.RULE("bracket", (): Bracket => {
    this.CONSUME(T.OpenBracket);
    const left = this.SUBRULE(this.expression);
    const right = this.OPTION(() => {
      this.CONSUME(T.Colon);
      return this.SUBRULE2(this.expression);
    });
    this.CONSUME(T.CloseBracket);
    return [left, right];
  });

  private readonly instance: () => InstanceSyntax = this.RULE("instance", () => {
    const name = wordOf(this.CONSUME(T.Name));
    const brackets: Bracket[] = [];
    this.MANY(() => brackets.push(this.SUBRULE(this.bracket)));
    const reset = this.OPTION(() => this.SUBRULE(this.value));
    const address = this.OPTION2(() => {
      this.CONSUME(T.At);
      return this.SUBRULE(this.expression);
    });
    const stride = this.OPTION3(() => {
      this.CONSUME(T.Stride);
      return this.SUBRULE2(this.expression);
    });
    const alignment = this.OPTION4(() => {
      this.CONSUME(T.Align);
      return this.SUBRULE3(this.expression);
    });
    return { name, brackets: tight(brackets), reset, address, stride, alignment };
  });

  private readonly enumEntry: () => EnumEntry = this.RULE("enumEntry", () => {
    const name = wordOf(this.CONSUME(T.Name));
    const value = this.OPTION(() => this.SUBRULE(this.value));
    const properties: Assigned[] = [];
    this.OPTION2(() => {
      this.CONSUME(T.OpenBrace);
      this.MANY(() => {
        const property = wordOf(this.CONSUME2(T.Name));
        properties.push({ name: property, value: this.SUBRULE2(this.value) });
        this.CONSUME(T.Semicolon);
      });
      this.CONSUME(T.CloseBrace);
    });
    this.CONSUME2(T.Semicolon);
    return { name, value, properties };
  });

  private readonly enumeration: () => RdlStatement = this.RULE("enumeration", (): RdlStatement => {
    const at = this.CONSUME(T.Enum).startOffset;
    const name = wordOf(this.CONSUME(T.Name));
    const entries: EnumEntry[] = [];
    this.CONSUME(T.OpenBrace);
    this.MANY(() => entries.push(this.SUBRULE(this.enumEntry)));
    this.CONSUME(T.CloseBrace);
    return { kind: "enum", at, name, entries };
  });

  private readonly structure: () => RdlStatement = this.RULE("structure", (): RdlStatement => {
    this.OPTION(() => this.CONSUME(T.Abstract));
    const at = this.CONSUME(T.Struct).startOffset;
    const name = wordOf(this.CONSUME(T.Name));
    const base = this.OPTION2(() => {
      this.CONSUME(T.Colon);
      return wordOf(this.CONSUME2(T.Name));
    });
    const members: RdlParameter[] = [];
    this.CONSUME(T.OpenBrace);
    this.MANY(() => {
      members.push(this.SUBRULE(this.parameter));
      this.CONSUME(T.Semicolon);
    });
    this.CONSUME(T.CloseBrace);
    return { kind: "struct", at, name, base, members };
  });

  /** What follows `type =` or `component =`. */
  private readonly typeWords: () => { words: RdlWord[]; isArray: boolean } = this.RULE("typeWords", () => {
    const words: RdlWord[] = [];
    this.CONSUME(T.Equals);
    this.AT_LEAST_ONE_SEP({
      SEP: T.Bar,
      DEF: () => {
        const word = this.OR([
          { ALT: () => this.SUBRULE(this.typeWord) },
          { ALT: () => wordOf(this.CONSUME(T.Constraint)) },
        ]);
        words.push(word);
      },
    });
    return { words, isArray: this.SUBRULE(this.arrayMark) };
  });

  private readonly property: () => RdlStatement = this.RULE("property", (): RdlStatement => {
    const at = this.CONSUME(T.Property).startOffset;
    const name = wordOf(this.CONSUME(T.Name));
    const parts: { type?: TypeName; components: RdlWord[]; usual?: RdlExpression } = { components: [] };
    const typeOrComponents = (): void => {
      const { image } = this.CONSUME2(T.Name);
      const { words, isArray } = this.SUBRULE(this.typeWords);
      if (image === "type") parts.type = { name: words[0], isArray };
      if (image === "component") parts.components = words;
    };
    const usual = (): void => {
      this.CONSUME(T.Default);
      parts.usual = this.SUBRULE(this.value);
    };
    const constraint = (): void => {
      this.CONSUME(T.Constraint);
      this.SUBRULE2(this.value);
    };
    this.CONSUME(T.OpenBrace);
    this.MANY(() => {
      this.OR([{ ALT: typeOrComponents }, { ALT: usual }, { ALT: constraint }]);
      this.CONSUME(T.Semicolon);
    });
    this.CONSUME(T.CloseBrace);
    return { kind: "property", at, name, ...parts };
  });

  #skipBody(): void {
    let depth = 0;
    while (this.LA(1).tokenType !== EOF) {
      const { tokenType } = this.LA(1);
      if (tokenType === T.OpenBrace) depth++;
      if (tokenType === T.CloseBrace) depth--;
      if (depth < 0) return;
      this.consumeToken();
    }
  }

  private readonly constraint: () => RdlStatement = this.RULE("constraint", (): RdlStatement => {
    const at = this.CONSUME(T.Constraint).startOffset;
    this.OPTION(() => this.CONSUME(T.Name));
    this.CONSUME(T.OpenBrace);
    this.ACTION(() => this.#skipBody());
    this.CONSUME(T.CloseBrace);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => this.CONSUME2(T.Name) });
    return { kind: "constraint", at };
  });
}

const GRAMMAR = new RdlGrammar();

function parse<Result>(text: string, start: number, refuse: RefuseAt, rule: () => Result): Result {
  GRAMMAR.start(new TokenStream(text, refuse, start));
  const result = rule();
  const [error] = GRAMMAR.errors;
  if (!error) return result;
  const at = error.token.tokenType === EOF ? text.trimEnd().length : error.token.startOffset;
  throw refuse(at, error.message);
}

/** The statements of each file. */
export function parseRdl({ text, ends, fault }: Preprocessed): RdlStatement[][] {
  return ends.map((end, at) => parse(text.slice(0, end), ends[at - 1] ?? 0, fault, () => GRAMMAR.statements()));
}

export const parseExpression = (text: string, start: number, refuse: RefuseAt): RdlExpression =>
  parse(text, start, refuse, () => GRAMMAR.lone());
