import type {
  Arguments,
  BinaryOperator,
  CompareOperator,
  ComparisonLink,
  Expression,
  FilterCall,
  Word,
} from "./ast.js";
import { type GrammarRule, NO_ARGUMENTS, OperandParser } from "./operand-parser.js";
import * as t from "./tokens.js";

const { Keyword: k } = t;

/** All group to the left, `**` too, and unlike Python's it binds looser than a sign. */
const BINDING: ReadonlyMap<string, number> = new Map(
  [["+", "-"], ["~"], ["*", "/", "//", "%"], ["**"]].flatMap((level, at) => level.map((each) => [each, at])),
);
const bindingOf = (operator: string): number => BINDING.get(operator) ?? -1;
const LOOSEST: { ARGS: [least: number] } = { ARGS: [0] };

export abstract class ExpressionParser extends OperandParser {
  /** Expressions between commas, with no brackets. `plain` leaves an `if` for the statement around it. */
  protected readonly tuple: GrammarRule<Expression, [plain: boolean]> = this.define("tuple", (plain) => {
    const start = this.LA(1).startOffset;
    const items = [this.SUBRULE(this.tupleItem, { ARGS: [plain] })];
    const comma = this.OPTION(() => {
      this.CONSUME(t.Comma);
      this.separated(
        () => items.push(this.SUBRULE2(this.tupleItem, { ARGS: [plain] })),
        () => plain && this.sees(1, k.recursive) && this.sees(2, t.TagEnd),
      );
      return true;
    });
    return comma ? { kind: "tuple", items, ...this.since(start) } : items[0];
  });

  private readonly tupleItem: GrammarRule<Expression, [plain: boolean]> = this.define("tupleItem", (plain) =>
    this.OR({
      ERR_MSG: "an expression",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: () => plain, ALT: () => this.SUBRULE(this.disjunction) },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
    }),
  );

  protected readonly expression: GrammarRule<Expression> = this.define("expression", () =>
    this.nested(() => {
      const start = this.LA(1).startOffset;
      let node = this.SUBRULE(this.disjunction);
      this.MANY(() => {
        this.CONSUME(k.if);
        const test = this.SUBRULE2(this.disjunction);
        const ifFalse = this.OPTION(() => {
          this.CONSUME(k.else);
          return this.SUBRULE(this.expression);
        });
        node = { kind: "conditional", test, ifTrue: node, ifFalse, ...this.since(start) };
      });
      return node;
    }),
  );

  private logical(operator: "and" | "or", operand: GrammarRule<Expression>): Expression {
    const start = this.LA(1).startOffset;
    let left = this.SUBRULE(operand);
    this.MANY(() => {
      this.CONSUME(k[operator]);
      const right = this.SUBRULE2(operand);
      left = { kind: "logical", operator, left, right, ...this.since(start) };
    });
    return left;
  }

  private readonly disjunction: GrammarRule<Expression> = this.define("disjunction", () =>
    this.logical("or", this.conjunction),
  );
  private readonly conjunction: GrammarRule<Expression> = this.define("conjunction", () =>
    this.logical("and", this.negation),
  );

  private readonly negation: GrammarRule<Expression> = this.define("negation", () =>
    this.OR({
      ERR_MSG: "an expression",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          ALT: () => {
            const start = this.CONSUME(k.not).startOffset;
            const operand = this.nested(() => this.SUBRULE(this.negation));
            return { kind: "not", operand, ...this.since(start) };
          },
        },
        { ALT: () => this.SUBRULE(this.comparison) },
      ],
    }),
  );

  private readonly comparison: GrammarRule<Expression> = this.define("comparison", () => {
    const start = this.LA(1).startOffset;
    const left = this.SUBRULE(this.arithmetic, LOOSEST);
    const comparisons: ComparisonLink[] = [];
    this.MANY(() => {
      const at = this.LA(1).startOffset;
      const notIn = (): string => {
        this.CONSUME(k.not);
        this.CONSUME2(k.in);
        return "not in";
      };
      const operator = this.OR([
        { ALT: () => this.CONSUME(t.Relation).image },
        { ALT: () => this.CONSUME(k.in).image },
        { ALT: notIn },
      ]) as CompareOperator;
      comparisons.push({ operator, at, right: this.SUBRULE2(this.arithmetic, LOOSEST) });
    });
    return comparisons.length ? { kind: "compare", left, comparisons, ...this.since(start) } : left;
  });

  /** Operands between operators that bind at least as tightly as `least`. */
  private readonly arithmetic: GrammarRule<Expression, [least: number]> = this.define("arithmetic", (least) => {
    const start = this.LA(1).startOffset;
    let left = this.SUBRULE(this.filtered);
    let parts: Expression[] | undefined;
    this.MANY({
      GATE: () => bindingOf(this.LA(1).image) >= least,
      DEF: () => {
        const { image, startOffset: at } = this.CONSUME(t.Operator);
        const right = this.SUBRULE(this.arithmetic, { ARGS: [bindingOf(image) + 1] });
        if (image === "~") {
          parts ??= [left];
          parts.push(right);
          left = { kind: "concat", parts, ...this.since(start) };
        } else {
          left = { kind: "binary", operator: image as BinaryOperator, at, left, right, ...this.since(start) };
        }
      },
    });
    return left;
  });

  private readonly filtered: GrammarRule<Expression> = this.define("filtered", () => {
    const start = this.LA(1).startOffset;
    let value = this.SUBRULE(this.signed);
    this.MANY(() => {
      value = this.OR([
        {
          ALT: () => {
            this.CONSUME(t.Pipe);
            return { kind: "filter", value, filter: this.SUBRULE(this.filterCall), ...this.since(start) };
          },
        },
        { ALT: () => this.SUBRULE(this.test, { ARGS: [value, start] }) },
        { ALT: () => ({ kind: "call", callee: value, args: this.SUBRULE(this.argumentList), ...this.since(start) }) },
      ]);
    });
    return value;
  });

  private readonly signed: GrammarRule<Expression> = this.define("signed", () =>
    this.OR({
      ERR_MSG: "an expression",
      DEF: [
        {
          ALT: () => {
            const { image, startOffset } = this.CONSUME(t.Sign);
            const operand = this.nested(() => this.SUBRULE(this.signed));
            return { kind: "unary", operator: image as "-" | "+", operand, ...this.since(startOffset) };
          },
        },
        { ALT: () => this.SUBRULE(this.postfix) },
      ],
    }),
  );

  private readonly dottedName: GrammarRule<Word> = this.define("dottedName", () => {
    const start = this.LA(1).startOffset;
    const parts: string[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Dot, ERR_MSG: "a name", DEF: () => parts.push(this.CONSUME(t.Name).image) });
    return { text: parts.join("."), ...this.since(start) };
  });

  protected readonly filterCall: GrammarRule<FilterCall> = this.define("filterCall", () => {
    const name = this.SUBRULE(this.dottedName);
    const args = this.OPTION(() => this.SUBRULE(this.argumentList)) ?? NO_ARGUMENTS;
    return { name, args, ...this.since(name.start) };
  });

  private readonly test: GrammarRule<Expression, [Expression, number]> = this.define("test", (value, start) => {
    this.CONSUME(k.is);
    const negated = this.OPTION(() => this.CONSUME(k.not));
    const name = this.SUBRULE(this.dottedName);
    if (this.sees(1, k.is)) this.refuse('tests cannot be chained with "is"; use brackets', this.LA(1).startOffset);
    const args = this.OPTION2({
      GATE: () => !this.sees(1, k.else, k.or, k.and, k.if),
      DEF: (): Arguments =>
        this.OR([
          { IGNORE_AMBIGUITIES: true, ALT: () => this.SUBRULE(this.argumentList) },
          { ALT: () => ({ positional: [this.SUBRULE(this.postfix)], named: [] }) },
        ]),
    });
    const test: Expression = { kind: "test", value, name, args: args ?? NO_ARGUMENTS, ...this.since(start) };
    return negated ? { kind: "not", operand: test, ...this.since(start) } : test;
  });
}
