// SystemRDL's expressions.
import type { IParserConfig, IToken } from "chevrotain";
import type { Assigned, RdlExpression, RdlWord, ReferenceStep } from "./rdl-syntax.js";
import * as T from "./rdl-tokens.js";
import { StreamingParser } from "./token-stream.js";

/** From the loosest. */
const LEVELS = ["||", "&&", "|", "^ ~^ ^~", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %", "**"];
const BINDING: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, at) => level.split(" ").map((text) => [text, at])),
);

const ENDS = [T.Semicolon, T.Colon, T.CloseBracket];
const NO_INDICES: readonly RdlExpression[] = [];

/** A backslash lets a keyword be a name. While the grammar is recorded, a token may have no text. */
export const wordOf = ({ image = "", startOffset }: IToken): RdlWord => ({
  text: image[0] === "\\" ? image.slice(1) : image,
  at: startOffset,
});

/** Operands and the operators between them as one tree. All operators group from the left. */
function grouped(operands: readonly RdlExpression[], operators: readonly IToken[]): RdlExpression {
  if (!operators.length) return operands[0];
  const bindings = operators.map(({ image }) => BINDING.get(image) ?? 0);
  const loosest = bindings.lastIndexOf(Math.min(...bindings));
  const left = grouped(operands.slice(0, loosest + 1), operators.slice(0, loosest));
  const right = grouped(operands.slice(loosest + 1), operators.slice(loosest + 1));
  return { kind: "binary", at: operators[loosest].startOffset, operator: operators[loosest].image, left, right };
}

export class ExpressionGrammar extends StreamingParser {
  constructor(config: IParserConfig) {
    super(T.TOKENS, config);
  }

  /** Most expressions are one token, which this reads without the six rules that would lead to it. */
  #single(): RdlExpression | undefined {
    if (this.RECORDING_PHASE || !ENDS.includes(this.LA(2).tokenType)) return undefined;
    const token = this.LA(1);
    const { tokenType, startOffset } = token;
    if (tokenType !== T.Name && tokenType !== T.Text && tokenType !== T.Numeral) return undefined;
    this.consumeToken();
    if (tokenType !== T.Name) return this.#literal(tokenType === T.Text ? "string" : "number", token);
    return { kind: "path", at: startOffset, steps: [{ name: wordOf(token), indices: NO_INDICES }] };
  }

  protected readonly expression: () => RdlExpression = this.RULE("expression", (): RdlExpression => {
    const single = this.#single();
    if (single) return single;
    const operands = [this.SUBRULE(this.operand)];
    const operators: IToken[] = [];
    this.MANY(() => {
      operators.push(this.CONSUME(T.Binary));
      operands.push(this.SUBRULE2(this.operand));
    });
    const test = this.RECORDING_PHASE ? operands[0] : grouped(operands, operators);
    const choice = this.OPTION((): RdlExpression => {
      const at = this.CONSUME(T.Question).startOffset;
      const yes = this.SUBRULE(this.expression);
      this.CONSUME(T.Colon);
      const no = this.SUBRULE2(this.expression);
      return { kind: "choice", at, test, yes, no };
    });
    return choice ?? test;
  });

  readonly #operands = [
    { ALT: (): RdlExpression => this.SUBRULE(this.named) },
    { ALT: (): RdlExpression => this.#literal("string", this.CONSUME(T.Text)) },
    {
      ALT: (): RdlExpression => {
        const number = this.#literal("number", this.CONSUME(T.Numeral));
        return this.SUBRULE(this.cast, { ARGS: [number] });
      },
    },
    {
      ALT: (): RdlExpression => {
        const inner = this.SUBRULE(this.parenthesized);
        return this.SUBRULE2(this.cast, { ARGS: [inner] });
      },
    },
    { ALT: (): RdlExpression => this.SUBRULE(this.concatenation) },
    { ALT: (): RdlExpression => this.SUBRULE(this.array) },
    {
      ALT: (): RdlExpression => {
        const { image, startOffset } = this.CONSUME(T.Unary);
        return { kind: "unary", at: startOffset, operator: image, operand: this.SUBRULE(this.operand) };
      },
    },
  ];

  #literal(kind: "string" | "number", { image, startOffset }: IToken): RdlExpression {
    return { kind, at: startOffset, text: image };
  }

  private readonly operand: () => RdlExpression = this.RULE("operand", () =>
    this.OR({ DEF: this.#operands, MAX_LOOKAHEAD: 1, ERR_MSG: "a value" }),
  );

  private readonly parenthesized: () => RdlExpression = this.RULE("parenthesized", (): RdlExpression => {
    this.CONSUME(T.OpenParen);
    const inner = this.SUBRULE(this.expression);
    this.CONSUME(T.CloseParen);
    return inner;
  });

  /** What has been read, unless it is the width of a cast. */
  private readonly cast: (to: RdlExpression) => RdlExpression = this.RULE("cast", (to: RdlExpression) => {
    const cast = this.OPTION((): RdlExpression => {
      const at = this.CONSUME(T.Tick).startOffset;
      return { kind: "cast", at, to, operand: this.SUBRULE(this.parenthesized) };
    });
    return cast ?? to;
  });

  private readonly list: () => RdlExpression[] = this.RULE("list", () => {
    const items: RdlExpression[] = [];
    this.MANY_SEP({ SEP: T.Comma, DEF: () => items.push(this.SUBRULE(this.expression)) });
    return items;
  });

  private readonly concatenation: () => RdlExpression = this.RULE("concatenation", (): RdlExpression => {
    const at = this.CONSUME(T.OpenBrace).startOffset;
    const items = [this.SUBRULE(this.expression)];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      items.push(this.SUBRULE2(this.expression));
    });
    const repeated = this.OPTION(() => this.SUBRULE(this.concatenation));
    this.CONSUME(T.CloseBrace);
    return repeated
      ? { kind: "concatenation", at, items: [repeated], count: items[0] }
      : { kind: "concatenation", at, items };
  });

  private readonly array: () => RdlExpression = this.RULE("array", (): RdlExpression => {
    const at = this.CONSUME(T.Tick).startOffset;
    this.CONSUME(T.OpenBrace);
    const items = this.SUBRULE(this.list);
    this.CONSUME(T.CloseBrace);
    return { kind: "array", at, items };
  });

  private readonly members: () => Assigned[] = this.RULE("members", () => {
    const members: Assigned[] = [];
    this.CONSUME(T.OpenBrace);
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        const name = wordOf(this.CONSUME(T.Name));
        this.CONSUME(T.Colon);
        members.push({ name, value: this.SUBRULE(this.expression) });
      },
    });
    this.CONSUME(T.CloseBrace);
    return members;
  });

  private readonly step: () => ReferenceStep = this.RULE("step", () => {
    const name = wordOf(this.CONSUME(T.Name));
    const indices: RdlExpression[] = [];
    this.MANY(() => {
      this.CONSUME(T.OpenBracket);
      indices.push(this.SUBRULE(this.expression));
      this.CONSUME(T.CloseBracket);
    });
    return { name, indices };
  });

  protected readonly steps: () => ReferenceStep[] = this.RULE("steps", () => {
    const steps = [this.SUBRULE(this.step)];
    this.MANY(() => {
      this.CONSUME(T.Dot);
      steps.push(this.SUBRULE2(this.step));
    });
    return steps;
  });

  /** What goes on from a path. */
  private readonly afterPath: (path: RdlExpression & { kind: "path" }) => RdlExpression = this.RULE(
    "afterPath",
    (path) => {
      const at = path?.at;
      const type = path?.steps?.[0]?.name;
      return this.OR<RdlExpression>([
        {
          ALT: () => {
            this.CONSUME(T.Arrow);
            return { ...path, property: wordOf(this.CONSUME(T.Name)) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.Scope);
            return { kind: "member", at, type, name: wordOf(this.CONSUME2(T.Name)) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.Tick);
            return this.OR2<RdlExpression>([
              { ALT: () => ({ kind: "struct", at, type, members: this.SUBRULE(this.members) }) },
              { ALT: () => ({ kind: "cast", at, to: path, operand: this.SUBRULE(this.parenthesized) }) },
            ]);
          },
        },
      ]);
    },
  );

  private readonly named: () => RdlExpression = this.RULE("named", (): RdlExpression => {
    const steps = this.SUBRULE(this.steps);
    const path = { kind: "path", at: steps[0]?.name.at, steps } as const;
    return this.OPTION(() => this.SUBRULE(this.afterPath, { ARGS: [path] })) ?? path;
  });
}
