// Statements.
import { EOF, type IToken } from "chevrotain";
import type { Body, Branch, Call, Expression, FilterCall, NodeOfKind, Statement } from "./ast.js";
import { spanOf, wordOf } from "./literal-values.js";
import { withDelimiters } from "./messages.js";
import { type GrammarRule, NO_ARGUMENTS, type ParserOptions } from "./operand-parser.js";
import { TemplateSyntaxError } from "./syntax-errors.js";
import { delimitersOf } from "./syntax-options.js";
import * as t from "./tokens.js";
import { translated } from "./translation.js";
import { TranslationParser } from "./translation-parser.js";

const { Keyword: k } = t;
const STATEMENT_WORDS: ReadonlySet<string> = new Set(t.STATEMENTS);
const CLOSERS = [
  "if",
  "for",
  "set",
  "with",
  "filter",
  "autoescape",
  "macro",
  "call",
  "block",
  "raw",
  "trans",
  "generation",
].map((word) => `end${word}`);

/** A statement less its span, which `tag` adds. */
type Bare<S = Statement> = S extends unknown ? Omit<S, "start" | "end"> : never;
type TagRule = GrammarRule<Bare>;

export class TemplateParser extends TranslationParser {
  /** The words that opened the blocks around this point. */
  private open: IToken[] = [];

  /** Checking the grammar takes time, so only a test asks for it. */
  constructor(validate = false) {
    super(!validate);
    this.performSelfAnalysis();
  }

  parse(tokens: IToken[], options: ParserOptions): Body {
    this.options = options;
    this.input = tokens;
    this.depth = 0;
    this.open = [];
    const body = this.template();
    const [error] = this.errors;
    this.input = [];
    if (!error) return body;
    const opening = tokens.findLast(({ tokenType }) => tokenType === t.PrintBegin || tokenType === t.TagBegin);
    const { startOffset } = error.token.tokenType === EOF && opening ? opening : error.token;
    throw new TemplateSyntaxError(withDelimiters(error.message, delimitersOf(options)), startOffset);
  }

  private finalized(value: Expression): Expression {
    const { printFilter } = this.options;
    if (!printFilter) return value;
    const span = { start: value.start, end: value.end };
    const filter: FilterCall = { name: { text: printFilter, ...span }, args: NO_ARGUMENTS, ...span };
    return { kind: "filter", value, filter, ...span };
  }

  private readonly template: GrammarRule<Body> = this.define("template", () => {
    const body = this.SUBRULE(this.statements);
    this.ACTION(() => this.expectClosing([]));
    return body;
  });

  private readonly statements: GrammarRule<Body> = this.define("statements", () => {
    const body: Statement[] = [];
    const text = (): void => {
      const token = this.CONSUME(t.Text);
      body.push({ kind: "text", text: this.withLineEnds(token.image), ...spanOf(token) });
    };
    const print = (): void => {
      const start = this.CONSUME(t.PrintBegin).startOffset;
      const value = this.SUBRULE(this.tuple, { ARGS: [false] });
      this.CONSUME(t.PrintEnd);
      body.push({ kind: "print", value: this.finalized(value), ...this.since(start) });
    };
    const printTag = (): void => {
      this.CONSUME(t.TagBegin);
      this.CONSUME(k.print);
      this.MANY_SEP({
        SEP: t.Comma,
        DEF: () => {
          const value = this.SUBRULE(this.expression);
          body.push({ kind: "print", value: this.finalized(value), start: value.start, end: value.end });
        },
      });
      this.CONSUME(t.TagEnd);
    };
    const otherTag = (): void => {
      body.push(this.SUBRULE(this.tag));
    };
    this.MANY({
      GATE: () => !this.sees(1, t.TagBegin) || STATEMENT_WORDS.has(this.LA(2).image),
      DEF: () =>
        this.OR([
          { ALT: text },
          { ALT: print },
          { GATE: () => this.sees(2, k.print), IGNORE_AMBIGUITIES: true, ALT: printTag },
          { ALT: otherTag },
        ]),
    });
    return body;
  });

  private readonly tag: GrammarRule<Statement> = this.define("tag", () => {
    const start = this.CONSUME(t.TagBegin).startOffset;
    this.open.push(this.LA(1));
    const rules = [
      this.ifTag,
      this.forTag,
      this.setTag,
      this.doTag,
      this.withTag,
      this.generationTag,
      this.filterTag,
      this.autoescapeTag,
      this.macroTag,
      this.callTag,
      this.includeTag,
      this.importTag,
      this.fromTag,
      this.extendsTag,
      this.blockTag,
      this.jumpTag,
      this.transTag,
    ];
    const statement = this.OR(rules.map((rule) => ({ ALT: () => this.SUBRULE(rule) })));
    this.CONSUME(t.TagEnd);
    this.open.pop();
    return this.ACTION(() => Object.assign(statement, this.since(start)));
  });

  /** Fails unless the next tag is one of `words`; at the top level, unless the template ends. */
  private expectClosing(words: readonly string[]): void {
    const opener = this.open.at(-1);
    const found = this.LA(2);
    const expected = `"${words.at(-1)}"`;
    if (!this.sees(1, t.TagBegin)) {
      if (!opener || !this.sees(1, EOF)) return;
      throw new TemplateSyntaxError(`this "${opener.image}" is never closed; expected ${expected}`, opener.startOffset);
    }
    if (words.includes(found.image)) return;
    if (!this.sees(2, t.Name)) throw new TemplateSyntaxError("expected the name of a tag", this.LA(1).startOffset);
    if (![...CLOSERS, "else", "elif", "pluralize"].includes(found.image)) {
      const unknown = { name: found.image, among: [...words, ...t.STATEMENTS, "raw"] };
      throw new TemplateSyntaxError(`there is no tag "${found.image}"`, found.startOffset, unknown);
    }
    if (opener && this.open.some(({ image }) => found.image === `end${image}`)) {
      const message = `this "${opener.image}" is never closed; expected ${expected} before "${found.image}"`;
      throw new TemplateSyntaxError(message, opener.startOffset);
    }
    const reason = opener ? `; the open "${opener.image}" needs ${expected}` : "; no block is open";
    throw new TemplateSyntaxError(`"${found.image}" does not belong here${reason}`, found.startOffset);
  }

  /** The rest of an opening tag, the statements, and the start of the closing tag up to its word. */
  private readonly enclosed: GrammarRule<Body, [closers: string[]]> = this.define("enclosed", (closers) => {
    this.OPTION(() => this.CONSUME(t.Colon));
    this.CONSUME(t.TagEnd);
    const body = this.nested(() => this.SUBRULE(this.statements));
    this.ACTION(() => this.expectClosing(closers));
    this.CONSUME(t.TagBegin);
    this.CONSUME(t.Name);
    return body;
  });

  private bodyUntil(index: number, ...closers: string[]): Body {
    return this.subrule(index, this.enclosed, { ARGS: [closers] });
  }

  private elseBody(closer: string): Body {
    return this.OPTION8({ GATE: () => this.LA(0).image === "else", DEF: () => this.bodyUntil(8, closer) }) ?? [];
  }

  private readonly ifTag: TagRule = this.define("ifTag", () => {
    this.CONSUME(k.if);
    const branch = (index: number): Branch => ({
      test: this.subrule(index, this.tuple, { ARGS: [true] }),
      body: this.bodyUntil(index, "elif", "else", "endif"),
    });
    const branches = [branch(1)];
    this.MANY({ GATE: () => this.LA(0).image === "elif", DEF: () => branches.push(branch(2)) });
    if (this.LA(0).image === "elif") this.refuse('"elif" needs a condition', this.LA(0).startOffset);
    return { kind: "if", branches, otherwise: this.elseBody("endif") };
  });

  private readonly forTag: TagRule = this.define("forTag", () => {
    this.CONSUME(k.for);
    const target = this.SUBRULE(this.target, { ARGS: [false] });
    this.CONSUME(k.in);
    const items = this.SUBRULE(this.tuple, { ARGS: [true] });
    const filter = this.OPTION(() => {
      this.CONSUME(k.if);
      return this.SUBRULE(this.expression);
    });
    const recursive = this.OPTION2(() => this.CONSUME(k.recursive)) !== undefined;
    const body = this.bodyUntil(1, "else", "endfor");
    return { kind: "for", target, items, filter, recursive, body, otherwise: this.elseBody("endfor") };
  });

  private readonly jumpTag: TagRule = this.define("jumpTag", () => {
    const word = this.OR([{ ALT: () => this.CONSUME(k.break) }, { ALT: () => this.CONSUME(k.continue) }]);
    return { kind: word.image as "break" | "continue" };
  });

  private readonly transTag: TagRule = this.define("transTag", () => {
    const span = spanOf(this.LA(1));
    const translation = this.SUBRULE(this.translation);
    return this.ACTION(() => translated(translation, span));
  });

  private readonly setTag: TagRule = this.define("setTag", () => {
    this.CONSUME(k.set);
    const target = this.SUBRULE(this.target, { ARGS: [true] });
    const value = (): Bare => {
      this.CONSUME(t.Assign);
      return { kind: "set", target, value: this.SUBRULE(this.tuple, { ARGS: [false] }) };
    };
    const block = (): Bare => {
      const filters = this.SUBRULE(this.pipedFilters);
      return { kind: "setBlock", target, filters, body: this.bodyUntil(1, "endset") };
    };
    return this.OR({ ERR_MSG: '"=" or "%}"', DEF: [{ ALT: value }, { ALT: block }] });
  });

  private readonly doTag: TagRule = this.define("doTag", () => {
    this.CONSUME(k.do);
    return { kind: "do", value: this.SUBRULE(this.tuple, { ARGS: [false] }) };
  });

  private readonly withTag: TagRule = this.define("withTag", () => {
    this.CONSUME(k.with);
    const bindings: NodeOfKind<"with">["bindings"][number][] = [];
    const binding = (): void => {
      const target = this.SUBRULE(this.target, { ARGS: [false] });
      this.CONSUME(t.Assign);
      bindings.push({ target, value: this.SUBRULE(this.expression) });
    };
    this.MANY_SEP({ SEP: t.Comma, DEF: binding });
    return { kind: "with", bindings, body: this.bodyUntil(1, "endwith") };
  });

  /** Chat templates mark a model's own words with it. It gives its body, in a scope of its own. */
  private readonly generationTag: TagRule = this.define("generationTag", () => {
    this.CONSUME(k.generation);
    return { kind: "with", bindings: [], body: this.bodyUntil(1, "endgeneration") };
  });

  private readonly filterTag: TagRule = this.define("filterTag", () => {
    this.CONSUME(k.filter);
    const first = this.SUBRULE(this.filterCall);
    const filters = [first].concat(this.SUBRULE(this.pipedFilters));
    return { kind: "filterBlock", filters, body: this.bodyUntil(1, "endfilter") };
  });

  private readonly autoescapeTag: TagRule = this.define("autoescapeTag", () => {
    this.CONSUME(k.autoescape);
    const enabled = this.SUBRULE(this.expression);
    return { kind: "autoescape", enabled, body: this.bodyUntil(1, "endautoescape") };
  });

  private readonly macroTag: TagRule = this.define("macroTag", () => {
    this.CONSUME(k.macro);
    const name = this.SUBRULE(this.assignedName);
    const parameters = this.SUBRULE(this.parameters);
    return { kind: "macro", name, parameters, body: this.bodyUntil(1, "endmacro") };
  });

  private readonly callTag: TagRule = this.define("callTag", () => {
    this.CONSUME(k.call);
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    const call: Expression = this.SUBRULE(this.expression);
    if (call.kind !== "call") this.refuse("expected a call, such as dialog()", call.start);
    return { kind: "callBlock", parameters, call: call as Call, body: this.bodyUntil(1, "endcall") };
  });

  private readonly includeTag: TagRule = this.define("includeTag", () => {
    this.CONSUME(k.include);
    const template = this.SUBRULE(this.expression);
    const ignoreClause = this.OPTION(() => {
      this.CONSUME(k.ignore);
      return this.CONSUME(k.missing);
    });
    const ignoreMissing = ignoreClause !== undefined;
    return { kind: "include", template, ignoreMissing, withContext: this.SUBRULE(this.contextClause) ?? true };
  });

  private readonly importTag: TagRule = this.define("importTag", () => {
    this.CONSUME(k.import);
    const template = this.SUBRULE(this.expression);
    this.CONSUME(k.as);
    const target = this.SUBRULE(this.assignedName);
    return { kind: "import", template, target, withContext: this.SUBRULE(this.contextClause) ?? false };
  });

  private readonly fromTag: TagRule = this.define("fromTag", () => {
    this.CONSUME(k.from);
    const template = this.SUBRULE(this.expression);
    this.CONSUME(k.import);
    const names: NodeOfKind<"from">["names"][number][] = [];
    const importedName = (): void => {
      const own = this.SUBRULE(this.assignedName);
      if (/^_/.test(own.name)) this.refuse("a name that starts with an underscore cannot be imported", own.start);
      const alias = this.OPTION(() => {
        this.CONSUME(k.as);
        return this.SUBRULE2(this.assignedName);
      });
      names.push({ name: { text: own.name, start: own.start, end: own.end }, target: alias ?? own });
    };
    this.separated(importedName, () => this.seesContextClause());
    if (this.sees(0, k.import, t.Comma) && !this.seesContextClause()) {
      this.refuse("expected a name to import", spanOf(this.LA(0)).end);
    }
    return { kind: "from", template, names, withContext: this.SUBRULE(this.contextClause) ?? false };
  });

  private readonly extendsTag: TagRule = this.define("extendsTag", () => {
    this.CONSUME(k.extends);
    return { kind: "extends", template: this.SUBRULE(this.expression) };
  });

  private readonly blockTag: TagRule = this.define("blockTag", () => {
    this.CONSUME(k.block);
    const name = wordOf(this.CONSUME(t.Name));
    const scoped = this.OPTION(() => this.CONSUME(k.scoped)) !== undefined;
    const required = this.OPTION2(() => this.CONSUME(k.required)) !== undefined;
    if (this.LA(1).image === "-") this.refuse("a block's name cannot have a hyphen", this.LA(1).startOffset);
    const body = this.bodyUntil(1, "endblock");
    const closing = this.OPTION3(() => this.CONSUME2(t.Name));
    if (closing && closing.image !== name.text) this.refuse(`the open block is "${name.text}"`, closing.startOffset);
    const content = this.ACTION(() => body.find((node) => node.kind !== "text" || node.text.trim() !== ""));
    if (required && content) this.refuse("a required block can hold only comments and whitespace", content.start);
    return { kind: "block", name, scoped, required, body };
  });
}
