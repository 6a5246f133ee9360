// Literals, and what may follow one: attributes, subscripts and calls.
import { EmbeddedActionsParser, type IToken, type ParserMethod, type TokenType, tokenMatcher } from "chevrotain";
import type { Arguments, Expression, SourceSpan, Word } from "./ast.js";
import {
  floatLiteral,
  intLiteral,
  nameOrConstant,
  regexLiteral,
  spanOf,
  stringValue,
  wordOf,
} from "./literal-values.js";
import { MESSAGES } from "./messages.js";
import { MAX_NESTING, TemplateSyntaxError } from "./syntax-errors.js";
import type { SyntaxOptions } from "./syntax-options.js";
import * as t from "./tokens.js";

export interface ParserOptions extends SyntaxOptions {
  /** The name of a filter that every printed value goes through. */
  readonly printFilter?: string;
}

export type GrammarRule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;
export const NO_ARGUMENTS: Arguments = { positional: [], named: [] };

export abstract class OperandParser extends EmbeddedActionsParser {
  protected depth = 0;
  protected options: ParserOptions = {};
  protected abstract readonly expression: GrammarRule<Expression>;

  constructor(skipValidations: boolean) {
    super(t.ALL_TOKENS, { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations });
  }

  /** `RULE`, typed by the field that it is assigned to. */
  protected define<Result, Args extends unknown[]>(
    name: string,
    body: (...args: Args) => NoInfer<Result>,
  ): GrammarRule<Result, Args> {
    return this.RULE(name, body);
  }

  protected withLineEnds(text: string): string {
    const { newlineSequence } = this.options;
    return newlineSequence ? text.replaceAll("\n", newlineSequence) : text;
  }

  protected sees(offset: number, ...types: TokenType[]): boolean {
    return types.some((type) => tokenMatcher(this.LA(offset), type));
  }

  /** From `start` to the end of the last token taken. */
  protected since(start: number): SourceSpan {
    return { start, end: spanOf(this.LA(0)).end };
  }

  protected refuse(message: string, offset: number): void {
    this.ACTION(() => {
      throw new TemplateSyntaxError(message, offset);
    });
  }

  /** Keeps the parser's own recursion within the limit. */
  protected nested<T>(parse: () => T): T {
    this.depth++;
    if (this.depth > MAX_NESTING) {
      this.refuse(`this is nested past the limit of ${MAX_NESTING} levels`, this.LA(0).startOffset);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  /** Items between commas, perhaps with one at the end. Uses the rule's MANY9 and OPTION9. True if it saw a comma. */
  protected separated(item: () => void, ends: () => boolean): boolean {
    let more = true;
    let sawComma = false;
    this.MANY9({
      GATE: () => more && !ends(),
      DEF: () => {
        item();
        more = this.OPTION9(() => this.CONSUME9(t.Comma)) !== undefined;
        sawComma ||= more;
      },
    });
    return sawComma;
  }

  protected readonly primary: GrammarRule<Expression> = this.define("primary", () => {
    const literal = (token: IToken, read: (token: IToken) => Expression): Expression => this.ACTION(() => read(token));
    return this.OR({
      ERR_MSG: "an expression",
      DEF: [
        { ALT: () => nameOrConstant(this.CONSUME(t.Name)) },
        { ALT: () => this.SUBRULE(this.strings) },
        { ALT: () => literal(this.CONSUME(t.IntLiteral), intLiteral) },
        { ALT: () => literal(this.CONSUME(t.FloatLiteral), floatLiteral) },
        { ALT: () => literal(this.CONSUME(t.RegexLiteral), regexLiteral) },
        { ALT: () => this.SUBRULE(this.parenthesized) },
        { ALT: () => this.SUBRULE(this.list) },
        { ALT: () => this.SUBRULE(this.dict) },
      ],
    });
  });

  private readonly strings: GrammarRule<Expression> = this.define("strings", () => {
    const start = this.LA(1).startOffset;
    let value = "";
    this.AT_LEAST_ONE(() => {
      const token = this.CONSUME(t.StringLiteral);
      value += stringValue({ ...token, image: this.withLineEnds(token.image) });
    });
    return { kind: "string", value, ...this.since(start) };
  });

  private readonly parenthesized: GrammarRule<Expression> = this.define("parenthesized", () => {
    const start = this.CONSUME(t.LParen).startOffset;
    const items: Expression[] = [];
    const sawComma = this.separated(
      () => items.push(this.SUBRULE(this.expression)),
      () => this.sees(1, t.RParen),
    );
    this.CONSUME(t.RParen);
    return items.length === 1 && !sawComma ? items[0] : { kind: "tuple", items, ...this.since(start) };
  });

  private readonly list: GrammarRule<Expression> = this.define("list", () => {
    const start = this.CONSUME(t.LBracket).startOffset;
    const items: Expression[] = [];
    this.separated(
      () => items.push(this.SUBRULE(this.expression)),
      () => this.sees(1, t.RBracket),
    );
    this.CONSUME(t.RBracket);
    return { kind: "list", items, ...this.since(start) };
  });

  private readonly dict: GrammarRule<Expression> = this.define("dict", () => {
    const start = this.CONSUME(t.LBrace).startOffset;
    const entries: { key: Expression; value: Expression }[] = [];
    const entry = (): void => {
      const key = this.SUBRULE(this.expression);
      this.CONSUME(t.Colon);
      entries.push({ key, value: this.SUBRULE2(this.expression) });
    };
    this.separated(entry, () => this.sees(1, t.RBrace));
    this.CONSUME(t.RBrace);
    return { kind: "dict", entries, ...this.since(start) };
  });

  protected readonly postfix: GrammarRule<Expression> = this.define("postfix", () => {
    const start = this.LA(1).startOffset;
    let node = this.SUBRULE(this.primary);
    this.MANY(() => {
      node = this.OR([
        { ALT: () => this.SUBRULE(this.attribute, { ARGS: [node, start] }) },
        { ALT: () => this.SUBRULE(this.subscript, { ARGS: [node, start] }) },
        { ALT: () => ({ kind: "call", callee: node, args: this.SUBRULE(this.argumentList), ...this.since(start) }) },
      ]);
    });
    return node;
  });

  private readonly attribute: GrammarRule<Expression, [Expression, number]> = this.define(
    "attribute",
    (object, start) => {
      this.CONSUME(t.Dot);
      const index = (): Expression => {
        const token = this.CONSUME(t.IntLiteral);
        return { kind: "item", object, key: this.ACTION(() => intLiteral(token)), ...this.since(start) };
      };
      return this.OR({
        ERR_MSG: "an attribute's name",
        DEF: [
          { ALT: () => ({ kind: "attribute", object, name: wordOf(this.CONSUME(t.Name)), ...this.since(start) }) },
          { ALT: index },
        ],
      });
    },
  );

  private readonly subscript: GrammarRule<Expression, [Expression, number]> = this.define(
    "subscript",
    (object, start) => {
      const open = this.CONSUME(t.LBracket).startOffset;
      const from = this.OPTION(() => this.SUBRULE(this.expression));
      const bounds = this.OPTION2(() => {
        this.CONSUME(t.Colon);
        const to = this.OPTION3(() => this.SUBRULE2(this.expression));
        const step = this.OPTION4(() => {
          this.CONSUME2(t.Colon);
          return this.OPTION5(() => this.SUBRULE3(this.expression));
        });
        return { to, step };
      });
      const items = from ? [from] : [];
      this.MANY({
        GATE: () => from !== undefined && !bounds,
        DEF: () => {
          this.CONSUME(t.Comma);
          items.push(this.SUBRULE4(this.expression));
        },
      });
      this.CONSUME(t.RBracket);
      if (bounds) return { kind: "slice", object, from, ...bounds, ...this.since(start) };
      const key: Expression = items.length === 1 ? items[0] : { kind: "tuple", items, ...this.since(open) };
      return { kind: "item", object, key, ...this.since(start) };
    },
  );

  protected readonly argumentList: GrammarRule<Arguments> = this.define("argumentList", () => {
    const positional: Expression[] = [];
    const named: { name: Word; value: Expression }[] = [];
    let spread: Expression | undefined;
    let namedSpread: Expression | undefined;
    const argument = (): void => {
      const at = this.LA(1).startOffset;
      if (namedSpread) this.refuse('no argument can follow "**"', at);
      this.OR([
        {
          ALT: () => {
            this.CONSUME(t.Star);
            if (spread) this.refuse('a call can have only one "*"', at);
            spread = this.SUBRULE(this.expression);
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Power);
            namedSpread = this.SUBRULE2(this.expression);
          },
        },
        {
          GATE: () => this.sees(2, t.Assign),
          IGNORE_AMBIGUITIES: true,
          ALT: () => {
            const name = wordOf(this.CONSUME(t.Name));
            this.CONSUME(t.Assign);
            if (named.some((other) => other.name.text === name.text)) this.refuse(`"${name.text}" is given twice`, at);
            named.push({ name, value: this.SUBRULE3(this.expression) });
          },
        },
        {
          ALT: () => {
            if (spread || named.length) this.refuse('a plain argument cannot follow a named one or "*"', at);
            positional.push(this.SUBRULE4(this.expression));
          },
        },
      ]);
    };
    this.CONSUME(t.LParen);
    this.separated(argument, () => this.sees(1, t.RParen));
    this.CONSUME(t.RParen);
    return { positional, named, spread, namedSpread };
  });
}
