// The `trans` tag.
import type { Expression, Name } from "./ast.js";
import { ClauseParser } from "./clause-parser.js";
import { spanOf, stringValue } from "./literal-values.js";
import type { GrammarRule } from "./operand-parser.js";
import * as t from "./tokens.js";
import type { TranslatedMessage, Translation } from "./translation.js";

type Head = Pick<Translation, "context" | "variables" | "trimmed">;

export abstract class TranslationParser extends ClauseParser {
  private readonly messageName: GrammarRule<Name> = this.define("messageName", () => {
    const token = this.CONSUME(t.Name);
    return { kind: "name", name: token.image, ...spanOf(token) };
  });

  private readonly messageHead: GrammarRule<Head> = this.define("messageHead", () => {
    const context = this.OPTION(() => stringValue(this.CONSUME(t.StringLiteral)));
    const variables: { target: Name; value: Expression }[] = [];
    let trimmed: boolean | undefined;
    this.MANY(() => {
      const comma = this.OPTION2(() => this.CONSUME(t.Comma));
      const needsComma = variables.length > 0;
      if (Boolean(comma) !== needsComma)
        this.refuse("expected one comma between two variables", this.LA(1).startOffset);
      const target = this.SUBRULE(this.messageName);
      const value = this.OPTION3(() => {
        this.CONSUME(t.Assign);
        return this.SUBRULE(this.expression);
      });
      const isTrimOption = !value && trimmed === undefined && /^(?:no)?trimmed$/.test(target.name);
      if (isTrimOption) trimmed = target.name === "trimmed";
      else variables.push({ target, value: value ?? { ...target } });
    });
    this.OPTION4(() => this.CONSUME(t.Colon));
    return { context, variables, trimmed: trimmed === true };
  });

  /** The rest of a tag, the message, and the start of the tag after it. */
  private readonly message: GrammarRule<TranslatedMessage> = this.define("message", () => {
    const parts: (string | Name)[] = [];
    const text = (): void => {
      const token = this.CONSUME(t.Text);
      parts.push(this.withLineEnds(token.image));
    };
    const variable = (): void => {
      this.CONSUME(t.PrintBegin);
      parts.push(this.SUBRULE(this.messageName));
      if (!this.sees(1, t.PrintEnd))
        this.refuse(
          'only a plain variable can be printed here; name the value in the "trans" tag',
          this.LA(1).startOffset,
        );
      this.CONSUME(t.PrintEnd);
    };
    this.CONSUME(t.TagEnd);
    this.MANY(() => this.OR([{ ALT: text }, { ALT: variable }]));
    return parts;
  });

  protected readonly translation: GrammarRule<Translation> = this.define("translation", () => {
    const opener = this.CONSUME(t.Keyword.trans);
    const head = this.SUBRULE(this.messageHead);
    const singular = this.SUBRULE(this.message);
    const rest = this.OPTION({
      GATE: () => this.LA(2).image === "pluralize",
      DEF: () => {
        this.CONSUME(t.TagBegin);
        this.CONSUME(t.Name);
        const count = this.OPTION2(() => this.SUBRULE(this.messageName));
        return { count, plural: this.SUBRULE2(this.message) };
      },
    });
    if (!this.sees(1, t.TagBegin)) this.refuse('this "trans" is never closed; expected "endtrans"', opener.startOffset);
    if (this.LA(2).image !== "endtrans")
      this.refuse('a "trans" block can hold no tags; expected "endtrans"', this.LA(1).startOffset);
    this.CONSUME2(t.TagBegin);
    this.CONSUME2(t.Name);
    return { ...head, singular, ...rest };
  });
}
