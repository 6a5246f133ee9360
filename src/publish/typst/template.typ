// How a manual looks. Before this come `brand`, `dead-links`, and `whole.typ` or `part.typ`; after it, the manual's code.
#let margin = calc.min(19mm, brand.width * 0.09)
#let text-width = brand.width - 2 * margin
#let code-font = brand.code-font + ("DejaVu Sans Mono",)

#let mono = text.with(font: code-font, size: 0.82em, top-edge: 0.85em)
#let accented = text.with(fill: brand.accent)
#let muted = text.with(fill: brand.muted)
#let small = text.with(size: 0.85em)
#let big = text.with(size: 1.2em)
#let red-ink = text.with(fill: rgb("#b3261e"))
#let green-ink = text.with(fill: rgb("#20702f"))
#let blue-ink = text.with(fill: rgb("#1a56a8"))
#let purple-ink = text.with(fill: rgb("#8a2b8f"))
#let orange-ink = text.with(fill: rgb("#a04a00"))
#let key(body) = box(stroke: 0.5pt + brand.rule, radius: 2pt, inset: (x: 2pt), outset: (y: 2pt), mono(body))

#let go(id, body) = if id in dead-links { body } else { link-to(id, accented(body)) }
#let note(number, body) = footnote(numbering: _ => str(number), body)
// A space without width marks where a line may break. It is not set, or it would be copied with the text.
#let parted(words) = words.split("\u{200b}").join(h(0.01pt))
// A box moves to the next line whole, and breaks only if it does not fit there. Two marks are the better place.
#let long(word) = box(word.split("\u{200b}\u{200b}").map(it => if "\u{200b}" in it { box(parted(it)) } else { it }).join(h(0.01pt)))

// Blocks

#let above(body) = block(sticky: true, breakable: false, width: 100%, above: 1.3em, below: 0.6em, body)
#let caption(body) = block(sticky: true, above: 0.8em, below: 0.6em, text(size: 10pt, weight: "bold", body))
#let rule() = line(length: 100%, stroke: 0.5pt + brand.rule)
#let listing(body) = block(width: 100%, fill: brand.tint, inset: 7pt, radius: 3pt, mono(body))
#let sidebar(body) = block(width: 100%, fill: brand.tint, inset: 9pt, radius: 3pt, body)
// A picture that is no wider than its column or cell, and that leaves room on its page for a caption.
#let fitted(width: auto, height: auto, ..source) = layout(room => {
  let wanted = if type(width) == ratio { width * calc.min(room.width, text-width) } else { width }
  let size = measure(image(..source, width: wanted, height: height))
  let scale = calc.min(1, calc.min(room.width, text-width) / size.width, (brand.height - 65mm) / size.height)
  image(..source, width: size.width * scale, height: size.height * scale, fit: "contain")
})
#let pictured(side, body) = block(width: 100%, breakable: false, spacing: 1.4em, align(side, body))
#let admonition(grave, word, body) = block(
  width: 100%,
  fill: brand.tint,
  stroke: (left: 2pt + if grave { rgb("#a04a00") } else { brand.accent }),
  inset: 8pt,
  grid(columns: (auto, 1fr), gutter: 10pt, strong(word), body),
)
#let quoted(body, source) = block(stroke: (left: 2pt + brand.rule), inset: (left: 10pt, y: 3pt), {
  body
  if source != none { block(muted(small(source))) }
})
#let definitions(..entries) = for (term, meaning) in entries.pos() {
  block(sticky: true, below: 0.55em, strong(term))
  pad(left: 1.5em, meaning)
}
#let side-by-side(..entries) = grid(
  columns: (auto, auto),
  gutter: 0.9em,
  ..entries.pos().map(((term, meaning)) => (strong(term), meaning)).flatten(),
)

// Tables are ruled on top and under the head, with no box. Hairlines only guide the eye along a row.

// A cell has the width of one character of code on each side.
#let code-width = 9pt * 0.82 * 0.60205
#let fits(characters) = (characters + 2.02) * code-width
#let ruled(top, widths, aligns, is-short, head, ..cells) = {
  let body = text(size: 9pt, table(
    columns: widths,
    align: aligns,
    ..if head.len() > 0 { (table.header(table.hline(stroke: 0.9pt + brand.text), ..head, table.hline(stroke: 0.5pt + brand.text)),) },
    ..cells,
  ))
  if is-short {
    block(breakable: false, width: 100%, above: 1.5em, below: 1.3em, {
      top
      block(above: 0.5em, body)
    })
  } else {
    above(top)
    block(above: 0.5em, below: 1.3em, body)
  }
}
// One within a cell.
#let inner(is-wide, head, ..cells) = block(spacing: 0.6em, text(
  size: if is-wide { 0.8em } else { 1em },
  table(columns: head.len(), align: left + top, table.header(..head), ..cells),
))

// Registers

#let four = table.cell.with(colspan: 4, align: left + top, breakable: false)
// A field whose description may go on over the page. Its first cells are a head, and so are repeated there.
// The tables that it ends with have the whole line.
#let tall(count, first, description, ..tables) = (
  table.header(level: 2, ..first, none, table.hline(stroke: none)),
  table.cell(colspan: count - 1, stroke: none, none),
  table.cell(stroke: none, inset: (top: 0pt), description),
  ..tables.pos().map(it => table.cell(colspan: count, stroke: none, align: left, it)),
  table.header(level: 2, repeat: false, table.cell(colspan: count, inset: 0pt, none)),
)
#let facts(body) = block(above: 0.6em, below: 0.6em, text(size: 9pt, fill: brand.muted, body))
// The head of a register's table is repeated on each page, so it has the register's name.
#let named(head, name) = head + h(1fr) + " " + muted(mono(name))

// Four characters take one bit.
#let bit = text-width / 32
#let character = bit / 4
#let field-fill = brand.accent.lighten(90%)
#let lane(numbers, length, ..boxes) = {
  let height = length * character + 6pt
  set text(font: "DejaVu Sans Mono", size: character / 0.60205)
  set par(leading: 0.3em)
  block(width: 100%, height: height + 8pt, above: 3pt, below: 3pt, {
    place(muted(numbers))
    for (start, span, name, is-turned) in boxes.pos() {
      let words = if is-turned { rotate(-90deg, reflow: true, box(width: height, name)) } else { name }
      place(dx: start * bit, dy: 7pt, block(
        width: span * bit,
        height: height,
        stroke: 0.4pt + brand.muted,
        fill: if name != "" { field-fill },
        if name != "" { align(center + horizon, words) },
      ))
    }
  })
}

// The contents and the index

#let page-link(id, page) = link-to(id, str(page))
// The numbers have a column of their own, so an entry is as long whatever its page.
#let entry(depth, id, body) = block(above: if depth == 0 { 0.95em } else { 0.5em }, below: 0.5em, {
  set text(weight: "bold") if depth == 0
  set text(size: 9pt) if depth < 0
  let words = par(hanging-indent: 1.3em, if id == none { body } else { link-to(id, body) })
  let number = if id != none { with-pages((id,), ((page,),) => page-link(id, page)) }
  grid(columns: (calc.max(0, depth) * 1.3em, 1fr, 3em), align: (left, left, right + bottom), none, words, number)
})
#let contents-title(title) = heading(outlined: false, bookmarked: true, listed(1, title) + title)
#let contents(count, body) = {
  columns(if count > 45 { 2 } else { 1 }, gutter: 9mm, body)
  pagebreak(weak: true)
}
// A place is an id, and the name of its block or "".
#let places-of(places) = with-pages(places.map(((id, _),) => id), pages => {
  let distinct = places.zip(pages).dedup(key: (((_, owner), page),) => (owner, page))
  distinct.map((((id, owner), page),) => if owner != "" { muted(owner) + " " } + page-link(id, page)).join(", ")
})
#let index(..letters) = columns(3, gutter: 5mm, {
  set text(size: 8pt)
  set par(hanging-indent: 1em, leading: 0.45em, spacing: 0.5em)
  for (letter, entries) in letters.pos() {
    block(sticky: true, above: 1.2em, text(size: 11pt, weight: "bold", fill: brand.accent, letter))
    for (term, places) in entries { par(term + "  " + places-of(places)) }
  }
})

// Pages

#let chapter(title, on-new-page) = {
  if on-new-page { pagebreak(weak: true) }
  starts-chapter(title)
}
#let shortened(title, width) = context {
  let letters = title.clusters()
  let count = calc.min(letters.len(), 200)
  while measure(letters.slice(0, count).join()).width > width { count -= 2 }
  letters.slice(0, count).join() + if count < letters.len() { "…" }
}
#let running-head(title) = {
  set text(size: 8.5pt, fill: brand.muted)
  if title != none { shortened(title, 0.7 * text-width) }
  h(1fr)
  brand.header
  if brand.notice != "" { h(1.5em) + red-ink(strong(brand.notice)) }
}
#let running-foot(number) = {
  set text(size: 8.5pt, fill: brand.muted)
  if brand.footer == "" { brand.title } else { brand.footer }
  h(1fr)
  str(number)
}
// Only its margins, to be laid over a page of a part.
#let overlay(title, number) = page(header: running-head(title), footer: running-foot(number), fill: none, none)
// Each part begins with this page, which is left out of the book. With it, all parts embed a font as the same bytes.
// Some letters have another shape in a pair, and so do raised digits.
#let specimen(characters) = page(height: auto, {
  for face in (text, strong, emph, it => strong(emph(it))) { par(face(characters + " fi fl ff fb fh fk fj Qu Qv")) + par(face(mono(characters))) }
  super("0123456789") + sub("0123456789")
})

#set document(title: brand.title, author: if brand.authors == "" { () } else { brand.authors }, date: none)
#set text(font: brand.text-font + ("Libertinus Serif",), size: 10.5pt, fill: brand.text, lang: brand.lang, region: brand.region)
// A name must be found as it is typed.
#set text(ligatures: false, hyphenate: false)
// With the same height above the baseline, the cells of a row line up whatever their fonts.
#set text(top-edge: 0.7em)
#set par(leading: 0.55em, spacing: 0.9em)
#set table(inset: (x: code-width, y: 3.3pt), stroke: (x: none, y: 0.3pt + brand.rule))
#set list(indent: 0.6em)
#set enum(indent: 0.6em)
#set page(width: brand.width, height: brand.height, margin: (x: margin, y: 21mm), fill: brand.background)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): it => block(width: 100%, stroke: (bottom: 1.2pt + brand.accent), inset: (bottom: 7pt), text(size: 20pt, it.body))
#show heading.where(level: 2): set text(size: 14pt)
#show heading.where(level: 3): set text(size: 12pt)

#set page(..margins(running-head, running-foot))

#let bare-page = page.with(header: bare-head, footer: none)
#let cover(lead) = {
  if brand.front-cover != none { bare-page(margin: 0pt, (brand.front-cover)(width: 100%, height: 100%, fit: "contain")) }
  if brand.title != "" { bare-page({
    if brand.logo != none { (brand.logo)(height: 18mm) }
    v(1fr)
    block(width: 100%, stroke: (bottom: 2.5pt + brand.accent), inset: (bottom: 14pt), text(size: 32pt, weight: "bold", brand.title))
    block(text(size: 14pt, fill: brand.muted, (brand.authors, brand.revision, brand.description).filter(it => it != "").join("\n")))
    block(above: 2em, text(size: 12pt, lead))
    if brand.notice != "" { block(above: 2em, text(size: 14pt, red-ink(strong(brand.notice)))) }
    if brand.cover != none { block(above: 15mm, (brand.cover)(width: 100%, height: 90mm, fit: "contain")) }
    v(2fr)
    muted(small(brand.copyright))
  }) }
}
