// The parts that several statements share: targets, parameters, filter chains and context clauses.
import type { FilterCall, Name, Parameter, Target } from "./ast.js";
import { ExpressionParser } from "./expression-parser.js";
import { isConstantName, spanOf, wordOf } from "./literal-values.js";
import type { GrammarRule } from "./operand-parser.js";
import * as t from "./tokens.js";

const { Keyword: k } = t;

export abstract class ClauseParser extends ExpressionParser {
  protected readonly assignedName: GrammarRule<Name> = this.define("assignedName", () => {
    const token = this.CONSUME(t.Name);
    if (isConstantName(token.image)) this.refuse(`"${token.image}" cannot be assigned`, token.startOffset);
    return { kind: "name", name: token.image, ...spanOf(token) };
  });

  /** `namespaces` allows `ns.name`, which only `set` can assign. */
  protected readonly target: GrammarRule<Target, [namespaces: boolean]> = this.define("target", (namespaces) => {
    const start = this.LA(1).startOffset;
    const targets = [this.SUBRULE(this.singleTarget, { ARGS: [namespaces] })];
    const comma = this.OPTION(() => {
      this.CONSUME(t.Comma);
      this.separated(
        () => targets.push(this.SUBRULE2(this.singleTarget, { ARGS: [namespaces] })),
        () => this.sees(1, k.in),
      );
      return true;
    });
    return comma ? { kind: "unpack", targets, ...this.since(start) } : targets[0];
  });

  private readonly singleTarget: GrammarRule<Target, [boolean]> = this.define("singleTarget", (namespaces) => {
    const named = (): Target => {
      const name = this.SUBRULE(this.assignedName);
      const attribute = this.OPTION({
        GATE: () => namespaces,
        DEF: () => {
          this.CONSUME(t.Dot);
          return wordOf(this.CONSUME(t.Name));
        },
      });
      return attribute ? { kind: "namespace", namespace: name, name: attribute, ...this.since(name.start) } : name;
    };
    const bracketed = (): Target => {
      this.CONSUME(t.LParen);
      const inner = this.nested(() => this.SUBRULE(this.target, { ARGS: [false] }));
      this.CONSUME(t.RParen);
      return inner;
    };
    return this.OR({ ERR_MSG: "a name to assign", DEF: [{ ALT: named }, { ALT: bracketed }] });
  });

  protected readonly parameters: GrammarRule<Parameter[]> = this.define("parameters", () => {
    const parameters: Parameter[] = [];
    const parameter = (): void => {
      const name = this.SUBRULE(this.assignedName);
      const fallback = this.OPTION(() => {
        this.CONSUME(t.Assign);
        return this.SUBRULE(this.expression);
      });
      if (parameters.some((other) => other.name.name === name.name)) {
        this.refuse(`there are two parameters named "${name.name}"`, name.start);
      }
      if (!fallback && parameters.at(-1)?.fallback) {
        this.refuse(`"${name.name}" needs a default, since the parameter before it has one`, name.start);
      }
      parameters.push({ name, fallback });
    };
    this.CONSUME(t.LParen);
    this.separated(parameter, () => this.sees(1, t.RParen));
    this.CONSUME(t.RParen);
    return parameters;
  });

  /** `| a | b(1)`, or nothing. */
  protected readonly pipedFilters: GrammarRule<FilterCall[]> = this.define("pipedFilters", () => {
    const filters: FilterCall[] = [];
    this.MANY(() => {
      this.CONSUME(t.Pipe);
      filters.push(this.SUBRULE(this.filterCall));
    });
    return filters;
  });

  protected seesContextClause(): boolean {
    return this.sees(1, k.with, k.without) && this.sees(2, k.context);
  }

  /** True for `with context`, false for `without context`, undefined for neither. */
  protected readonly contextClause: GrammarRule<boolean | undefined> = this.define("contextClause", () =>
    this.OPTION(() => {
      const word = this.OR([{ ALT: () => this.CONSUME(k.with) }, { ALT: () => this.CONSUME(k.without) }]);
      this.CONSUME(k.context);
      return word.image === "with";
    }),
  );
}
