// Links, page numbers and running heads, where one file is the whole book. `part.typ` defines the same names.
#let anchor(id) = [#metadata(none)#label(id)]
#let link-to(id, body) = link(label(id), body)
#let with-pages(ids, use) = context use(ids.map(id => locate(label(id)).page()))

// A heading is a bookmark already.
#let listed(level, title) = none
#let bookmark(name) = heading(level: 9, outlined: false, bookmarked: true, name)
#show heading.where(level: 9): none

#let starts-chapter(title) = [#metadata(title)<the-running-head>]
#let bare-head = none
#let current-chapter() = {
  let next = query(selector(<the-running-head>).after(here())).at(0, default: none)
  let begins-here = next != none and next.location().page() == here().page()
  let current = if begins-here { next } else { query(selector(<the-running-head>).before(here())).at(-1, default: none) }
  if current != none { current.value }
}
#let margins(head, foot) = (header: context head(current-chapter()), footer: context foot(here().page()))
